package org.stcs.receiver.wire;

import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;
import org.stcs.estimator.Link;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;
import org.stcs.receiver.wire.codec.Decoder;
import org.stcs.receiver.wire.codec.Findings;

/**
 * A decoder for a reader that pulls slots. Whenever {@link #hasSlot} is false, {@link #feed} the next datagram, or
 * {@link #finish} if there is none. To start again, make a new one.
 */
public final class StoredDatagrams {
    private static final class Waiting {
        final float[] samples;
        int stream;
        long index;
        long arrivalNanos;

        Waiting(int floats) {
            samples = new float[floats];
        }
    }

    private final Counters counters = new Counters();
    private final Findings findings = new Findings(counters);
    private final List<Waiting> queue = new ArrayList<>();
    private final int floats;
    private final Decoder decoder;
    private int filled;
    private int taken;
    private int stream;
    private long slotNanos;
    private long fedNanos;

    public StoredDatagrams(WireSettings wire, Link link) {
        floats = 2 * link.subcarriers();
        decoder = wire.decoder(link, this::keep, findings);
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

    public boolean hasSlot() {
        return taken < filled;
    }

    /** Copies the oldest slot's P complex values, and returns its index. */
    public long take(float[] samples) {
        Waiting slot = queue.get(taken++);
        System.arraycopy(slot.samples, 0, samples, 0, floats);
        stream = slot.stream;
        slotNanos = slot.arrivalNanos;
        if (taken == filled) {
            taken = 0;
            filled = 0;
        }
        return slot.index;
    }

    /** That of the slot just taken. */
    public int stream() {
        return stream;
    }

    /** That of the slot just taken. */
    public long arrivalNanos() {
        return slotNanos;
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

    public List<String> warnings() {
        return findings.warnings();
    }

    private void keep(int id, long index, long arrivalNanos, float[] samples, int offset) {
        if (filled == queue.size()) {
            queue.add(new Waiting(floats));
        }
        Waiting slot = queue.get(filled++);
        System.arraycopy(samples, offset, slot.samples, 0, floats);
        slot.stream = id;
        slot.index = index;
        slot.arrivalNanos = arrivalNanos;
    }
}
