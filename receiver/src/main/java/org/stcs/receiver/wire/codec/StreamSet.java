package org.stcs.receiver.wire.codec;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.agrona.DirectBuffer;
import org.stcs.receiver.counters.Counter;

/**
 * A decoder's streams, by their ids. Each is made when it is first needed, and is reused for another id after a long
 * silence.
 */
public final class StreamSet {
    private static final int MAX_STREAMS = 64;

    /** Fewer OFDM streams are allowed, because each takes 3 MB or more. */
    private static final int MAX_OFDM_STREAMS = 16;

    /** A stream may be reused after this much silence, which is longer than any packet is held back. */
    private static final long SILENCE_NANOS = 2_000_000_000;

    private final Supplier<HeldStream> maker;
    private final Findings findings;
    private final List<HeldStream> streams = new ArrayList<>();
    private final int[] ids;
    private final long[] heardNanos;
    private long nowNanos;

    public StreamSet(boolean ofdm, Supplier<HeldStream> maker, Findings findings) {
        this.maker = maker;
        this.findings = findings;
        ids = new int[ofdm ? MAX_OFDM_STREAMS : MAX_STREAMS];
        heardNanos = new long[ids.length];
    }

    /** Hands a packet to its stream, or counts it if there is no room. Call {@link #advanceTo} with this time first. */
    public void accept(int id, long arrivalNanos, DirectBuffer bytes, int length) {
        nowNanos = arrivalNanos;
        int index = 0;
        while (index < streams.size() && ids[index] != id) {
            index++;
        }
        if (index == streams.size()) {
            index = freeIndex();
            if (index < 0) {
                findings.count(Counter.DATAGRAMS_SKIPPED);
                findings.warn(
                        "packets of more than 64 streams, or 16 of time-domain IQ, came at once; the rest were skipped");
                return;
            }
            ids[index] = id;
            streams.get(index).open(id);
        }
        heardNanos[index] = arrivalNanos;
        streams.get(index).accept(arrivalNanos, bytes, length);
        advanceTo(arrivalNanos);
    }

    /** Acts on every deadline up to this time, earliest first. */
    public void advanceTo(long nanos) {
        while (true) {
            HeldStream earliest = null;
            long deadline = Timed.NEVER;
            for (int index = 0; index < streams.size(); index++) {
                long own = streams.get(index).deadlineNanos();
                if (own < deadline) {
                    deadline = own;
                    earliest = streams.get(index);
                }
            }
            if (earliest == null || deadline > nanos) {
                return;
            }
            nowNanos = Math.max(nowNanos, deadline);
            earliest.expire(nowNanos);
        }
    }

    private int freeIndex() {
        if (streams.size() < ids.length) {
            streams.add(maker.get());
            return streams.size() - 1;
        }
        int quietest = 0;
        for (int index = 1; index < ids.length; index++) {
            quietest = heardNanos[index] < heardNanos[quietest] ? index : quietest;
        }
        return nowNanos - heardNanos[quietest] >= SILENCE_NANOS ? quietest : -1;
    }
}
