package org.stcs.receiver.wire;

import java.util.List;
import org.agrona.DirectBuffer;
import org.stcs.estimator.Link;
import org.stcs.receiver.StreamFinding;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;
import org.stcs.receiver.wire.codec.Decoder;
import org.stcs.receiver.wire.codec.Findings;

/**
 * A decoder for a reader that pulls slots. Whenever {@link #hasSlot} is false, {@link #feed} the next datagram, or
 * {@link #finish} if there is none. To start again, make a new one.
 */
public final class StoredDatagrams extends SlotQueue {
    private final Counters counters = new Counters();
    private final Findings findings = new Findings(counters);
    private final Decoder decoder;
    private long fedNanos;

    public StoredDatagrams(WireSettings wire, Link link) {
        super(link.slotSize());
        decoder = wire.decoder(link, entrance, findings);
    }

    /** Takes up to 65,536 bytes. A time that goes back counts as the one before. */
    public void feed(long arrivalNanos, DirectBuffer bytes, int length) {
        fedNanos = Math.max(fedNanos, arrivalNanos);
        counters.add(Counter.DATAGRAMS, 1);
        decoder.decode(fedNanos, bytes, length);
    }

    /** Ends the input. Slots that were held back may follow. */
    public void finish() {
        decoder.finish();
    }

    public long datagrams() {
        return counters.get(Counter.DATAGRAMS);
    }

    /** Adds the datagrams that were fed, and all that the decoder counted. */
    public void addCountsTo(Counters totals) {
        for (Counter counter : Counter.values()) {
            if (counters.get(counter) > 0) {
                totals.add(counter, counters.get(counter));
            }
        }
    }

    public List<StreamFinding> findings() {
        return findings.findings();
    }

    public List<String> warnings() {
        return findings.warnings();
    }
}
