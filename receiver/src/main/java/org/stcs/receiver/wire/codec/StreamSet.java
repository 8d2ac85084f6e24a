package org.stcs.receiver.wire.codec;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.agrona.DirectBuffer;
import org.stcs.receiver.counters.Counter;

/** A decoder's streams, by their ids. Each is made when it is first needed, and is lent again once it is long silent. */
public final class StreamSet {
    private static final int MAX_STREAMS = 64;

    /** Each takes 3 MB or more. */
    private static final int MAX_OFDM_STREAMS = 16;

    /** Longer than anything is held back. */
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
        int place = 0;
        while (place < streams.size() && ids[place] != id) {
            place++;
        }
        if (place == streams.size()) {
            place = vacancy();
            if (place < 0) {
                findings.count(Counter.DATAGRAMS_SKIPPED);
                findings.warn(
                        "packets of more than 64 streams, or 16 of time-domain IQ, came at once; the rest were skipped");
                return;
            }
            ids[place] = id;
            streams.get(place).open(id);
        }
        heardNanos[place] = arrivalNanos;
        streams.get(place).accept(arrivalNanos, bytes, length);
        advanceTo(arrivalNanos);
    }

    /** Acts on every deadline up to this time, earliest first. */
    public void advanceTo(long nanos) {
        while (true) {
            HeldStream earliest = null;
            long deadline = Timed.NEVER;
            for (int place = 0; place < streams.size(); place++) {
                long own = streams.get(place).deadlineNanos();
                if (own < deadline) {
                    deadline = own;
                    earliest = streams.get(place);
                }
            }
            if (earliest == null || deadline > nanos) {
                return;
            }
            nowNanos = Math.max(nowNanos, deadline);
            earliest.expire(nowNanos);
        }
    }

    private int vacancy() {
        if (streams.size() < ids.length) {
            streams.add(maker.get());
            return streams.size() - 1;
        }
        int quietest = 0;
        for (int place = 1; place < ids.length; place++) {
            quietest = heardNanos[place] < heardNanos[quietest] ? place : quietest;
        }
        return nowNanos - heardNanos[quietest] >= SILENCE_NANOS ? quietest : -1;
    }
}
