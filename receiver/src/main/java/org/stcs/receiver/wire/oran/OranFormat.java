package org.stcs.receiver.wire.oran;

import java.util.Optional;
import java.util.Set;
import org.agrona.DirectBuffer;
import org.stcs.estimator.Link;
import org.stcs.receiver.wire.codec.Decoder;
import org.stcs.receiver.wire.codec.Encoder;
import org.stcs.receiver.wire.codec.Findings;
import org.stcs.receiver.wire.codec.PilotPositions;
import org.stcs.receiver.wire.codec.SlotHandler;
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

    /** The direction of the datagram's first message, if it is IQ data: uplink, downlink or random access. */
    public static Optional<String> direction(DirectBuffer bytes, int length) {
        OranMessage message = new OranMessage();
        boolean sound = message.parse(bytes, length) == null && message.isIqData();
        return sound ? Optional.of(message.direction()) : Optional.empty();
    }

    @Override
    public Link positioned(WireSetup setup, boolean positionsFromOfdm) {
        // The link's ofdm section describes time-domain IQ, so its positions do not apply to resource blocks.
        Link link = positionsFromOfdm ? PilotPositions.removedFrom(setup.link()) : setup.link();
        return OranOptions.of(new WireSetup(link, setup.options(), null))
                .pilots()
                .positioned(link);
    }

    @Override
    public Decoder decoder(WireSetup setup, SlotHandler slots, Findings findings) {
        return new OranDecoder(setup.link(), OranOptions.of(setup), slots, findings);
    }

    @Override
    public Encoder encoder(WireSetup setup, Encoder.Output output) {
        if (setup.text(WireSetup.ORIGIN).isPresent()) {
            throw new IllegalArgumentException("--origin is for receiving; transmit counts from frame 0");
        }
        return new OranEncoder(setup, OranOptions.of(setup), output);
    }
}
