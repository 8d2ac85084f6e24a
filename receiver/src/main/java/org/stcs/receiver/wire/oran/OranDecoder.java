package org.stcs.receiver.wire.oran;

import org.agrona.BitUtil;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.wire.codec.Decoder;
import org.stcs.receiver.wire.codec.Findings;
import org.stcs.receiver.wire.codec.PayloadReader;
import org.stcs.receiver.wire.codec.SlotCutter;
import org.stcs.receiver.wire.codec.SlotHandler;
import org.stcs.receiver.wire.codec.StreamSet;

/** Hands the user data among a datagram's messages to its streams. */
final class OranDecoder implements Decoder {
    private static final int NO_MORE = -1;

    private final OranMessage message = new OranMessage();
    private final UnsafeBuffer rest = new UnsafeBuffer(new byte[0]);
    private final Findings findings;
    private final Directions directions;
    private final StreamSet streams;

    OranDecoder(Link link, OranOptions options, SlotHandler slots, Findings findings) {
        this.findings = findings;
        directions = new Directions(options.downlink(), findings);
        PayloadReader payload = new PayloadReader();
        streams = new StreamSet(
                false,
                () -> new OranStream(
                        link, options, directions, payload, new SlotCutter(link.subcarriers(), slots), findings),
                findings);
    }

    /** Returns the key of the first message with user data. */
    @Override
    public long streamKey(DirectBuffer bytes, int length) {
        for (int at = 0; at != NO_MORE && parse(bytes, at, length) == null; at = next(at)) {
            if (message.isUserData()) {
                return message.stream() | (message.isDownlink() ? DOWNLINK : 0);
            }
        }
        return NO_STREAM;
    }

    @Override
    public void decode(long arrivalNanos, DirectBuffer bytes, int length) {
        streams.advanceTo(arrivalNanos);
        for (int at = 0; at != NO_MORE; at = next(at)) {
            Counter fault = parse(bytes, at, length);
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
        }
    }

    /** Parses the message at this offset of a datagram. Returns the counter of its fault, or null if it is valid. */
    private @Nullable Counter parse(DirectBuffer bytes, int at, int length) {
        if (at >= length) {
            return Counter.MALFORMED_SHORT;
        }
        rest.wrap(bytes, at, length - at);
        return message.parse(rest, length - at);
    }

    /** Where the message after the one just parsed begins. */
    private int next(int at) {
        return message.isFollowed() ? at + BitUtil.align(message.length(), Integer.BYTES) : NO_MORE;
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
}
