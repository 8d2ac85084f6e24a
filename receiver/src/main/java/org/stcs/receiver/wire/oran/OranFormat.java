package org.stcs.receiver.wire.oran;

import java.util.Optional;
import java.util.Set;
import org.agrona.BitUtil;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.stcs.estimator.Link;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.wire.codec.Decoder;
import org.stcs.receiver.wire.codec.Encoder;
import org.stcs.receiver.wire.codec.Findings;
import org.stcs.receiver.wire.codec.PayloadReader;
import org.stcs.receiver.wire.codec.PilotPositions;
import org.stcs.receiver.wire.codec.SlotCutter;
import org.stcs.receiver.wire.codec.SlotHandler;
import org.stcs.receiver.wire.codec.StreamSet;
import org.stcs.receiver.wire.codec.WireFormat;
import org.stcs.receiver.wire.codec.WireSetup;

/** One or more {@link OranMessage}s in each datagram, or in the payload of each Ethernet frame. */
public final class OranFormat implements WireFormat {
    @Override
    public String name() {
        return "oran";
    }

    @Override
    public Set<String> options() {
        return Set.of(
                WireSetup.HEADER,
                WireSetup.SAMPLE_TYPE,
                WireSetup.ORIGIN,
                WireSetup.NUMEROLOGY,
                WireSetup.PILOT_GRID,
                WireSetup.TRAINING_SYMBOLS,
                WireSetup.TRAINING_SLOTS,
                WireSetup.DIRECTION,
                WireSetup.DATAGRAM_SIZE);
    }

    @Override
    public boolean recognises(DirectBuffer bytes, int length) {
        OranMessage message = new OranMessage();
        return message.parse(bytes, length) == null && message.isIqData();
    }

    /** That of the datagram's first message, if it is IQ data: uplink, downlink or random access. */
    public static Optional<String> direction(DirectBuffer bytes, int length) {
        OranMessage message = new OranMessage();
        boolean sound = message.parse(bytes, length) == null && message.isIqData();
        return sound ? Optional.of(message.direction()) : Optional.empty();
    }

    @Override
    public Link positioned(WireSetup setup, boolean positionsFromOfdm) {
        // The section describes time-domain IQ. Resource blocks have a grid of their own.
        Link link = positionsFromOfdm ? PilotPositions.removedFrom(setup.link()) : setup.link();
        return OranOptions.of(new WireSetup(link, setup.options(), null))
                .pilots()
                .positioned(link);
    }

    @Override
    public Decoder decoder(WireSetup setup, SlotHandler slots, Findings findings) {
        OranOptions options = OranOptions.of(setup);
        int subcarriers = setup.link().subcarriers();
        PayloadReader payload = new PayloadReader();
        OranMessage message = new OranMessage();
        UnsafeBuffer rest = new UnsafeBuffer(new byte[0]);
        Directions directions = new Directions(options.downlink(), findings);
        StreamSet streams = new StreamSet(
                false,
                () -> new OranStream(
                        setup.link(), options, directions, payload, new SlotCutter(subcarriers, slots), findings),
                findings);
        return new Decoder() {
            /** That of the first message with user data. */
            @Override
            public long streamKey(DirectBuffer bytes, int length) {
                for (int at = 0; at < length; at += BitUtil.align(message.length(), Integer.BYTES)) {
                    rest.wrap(bytes, at, length - at);
                    if (message.parse(rest, length - at) != null) {
                        break;
                    } else if (message.isUserData()) {
                        return message.stream() | (message.isDownlink() ? DOWNLINK : 0);
                    } else if (!message.isFollowed()) {
                        break;
                    }
                }
                return NO_STREAM;
            }

            @Override
            public void decode(long arrivalNanos, DirectBuffer bytes, int length) {
                streams.advanceTo(arrivalNanos);
                int at = 0;
                do {
                    if (length - at < OranMessage.COMMON_BYTES) {
                        findings.count(Counter.MALFORMED_SHORT);
                        return;
                    }
                    rest.wrap(bytes, at, length - at);
                    Counter fault = message.parse(rest, length - at);
                    if (fault != null) {
                        findings.count(fault);
                        return;
                    }
                    if (message.isIqData()) {
                        directions.see(message);
                    }
                    if (message.isUserData() && message.isDownlink() == directions.readsDownlink()) {
                        streams.accept(message.stream(), arrivalNanos, rest, message.length());
                    } else {
                        findings.count(Counter.DATAGRAMS_SKIPPED);
                    }
                    at += BitUtil.align(message.length(), Integer.BYTES);
                } while (message.isFollowed());
            }

            @Override
            public void advanceTo(long nanos) {
                streams.advanceTo(nanos);
            }

            @Override
            public void finish() {
                Decoder.super.finish();
                directions.finish();
            }
        };
    }

    @Override
    public Encoder encoder(WireSetup setup, Encoder.Output output) {
        if (setup.text(WireSetup.ORIGIN).isPresent()) {
            throw new IllegalArgumentException("--origin is for receiving; transmit counts from frame 0");
        }
        return new OranEncoder(setup, OranOptions.of(setup), output);
    }
}
