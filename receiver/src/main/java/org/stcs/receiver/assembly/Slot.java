package org.stcs.receiver.assembly;

/**
 * One received training symbol. Made once and filled again.
 *
 * <p><em>Arrival</em> is in nanoseconds from the start of the run that received the slot, and decides when blocks close.
 * <em>Entered</em> is when it entered this run's ring, on this run's clock, and is where latency starts.
 */
public final class Slot {
    private static final int OVERHEAD_BYTES = 128;

    /** P complex values. */
    private final float[] samples;

    private int stream;
    private long index;
    private long arrivalNanos;
    private long enteredNanos;

    public Slot(int slotSize) {
        samples = new float[2 * slotSize];
    }

    /** About what one takes in memory. */
    public static int bytes(int slotSize) {
        return OVERHEAD_BYTES + 2 * Float.BYTES * slotSize;
    }

    public Slot set(int newStream, long newIndex, long arrival, float[] source, int offset) {
        stream = newStream;
        index = newIndex;
        arrivalNanos = arrival;
        System.arraycopy(source, offset, samples, 0, samples.length);
        return this;
    }

    public void stampEntered(long nanos) {
        enteredNanos = nanos;
    }

    public long enteredNanos() {
        return enteredNanos;
    }

    int stream() {
        return stream;
    }

    long index() {
        return index;
    }

    long arrivalNanos() {
        return arrivalNanos;
    }

    /** A slot of size 0 takes the header alone. */
    void copyFrom(Slot other) {
        set(other.stream, other.index, other.arrivalNanos, other.samples, 0).stampEntered(other.enteredNanos);
    }

    void copyToRow(float[] observations, int row) {
        System.arraycopy(samples, 0, observations, row * samples.length, samples.length);
    }
}
