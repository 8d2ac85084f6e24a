package org.stcs.receiver.assembly;

import java.util.Arrays;

/**
 * One received training symbol. Instances are reused.
 *
 * <p>A slot has three times. <em>Arrival</em> counts from the start of the run that first received the slot, and
 * decides when blocks close. <em>Entered</em> is when it entered this run's ring, on this run's clock.
 * <em>Received</em> is earlier than that by its wait in the socket, and latency is measured from it.
 */
public final class Slot {
    private static final int OVERHEAD_BYTES = 128;
    private static final int HASHED_VALUES = 16;
    private static final int HASH_MULTIPLIER = 0x9E3779B9;

    /** Holds the slot's R P complex values, as {@link #floats} floats from {@link #start} on. */
    private final float[] samples;

    private final int start;
    private final int floats;

    private int stream;
    private long index;
    private long arrivalNanos;
    private long enteredNanos;
    private long receivedNanos;
    private boolean markedShed;

    public Slot(int slotSize) {
        this(new float[2 * slotSize], 0, 2 * slotSize);
    }

    private Slot(float[] samples, int start, int floats) {
        this.samples = samples;
        this.start = start;
        this.floats = floats;
    }

    /**
     * Makes slots whose samples share one separate array. Their headers then lie close together in memory, which suits
     * a worker that reads only headers.
     */
    public static Slot[] sideBySide(int count, int slotSize) {
        float[] samples = new float[count * 2 * slotSize];
        Slot[] slots = new Slot[count];
        Arrays.setAll(slots, slot -> new Slot(samples, slot * 2 * slotSize, 2 * slotSize));
        return slots;
    }

    /** The approximate memory that one slot takes. */
    public static int bytes(int slotSize) {
        return OVERHEAD_BYTES + 2 * Float.BYTES * slotSize;
    }

    public Slot set(int newStream, long newIndex, long arrival, float[] source, int offset) {
        stream = newStream;
        index = newIndex;
        arrivalNanos = arrival;
        System.arraycopy(source, offset, samples, start, floats);
        return this;
    }

    /** {@code shed} tells a replay that the live run shed this slot's block. */
    public void stamp(long received, long entered, boolean shed) {
        receivedNanos = received;
        enteredNanos = entered;
        markedShed = shed;
    }

    boolean isMarkedShed() {
        return markedShed;
    }

    Slot withIndex(long newIndex) {
        index = newIndex;
        return this;
    }

    public long receivedNanos() {
        return receivedNanos;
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

    /** Copies another slot. If this slot has size 0, only the header is copied. */
    void copyFrom(Slot other) {
        set(other.stream, other.index, other.arrivalNanos, other.samples, other.start)
                .stamp(other.receivedNanos, other.enteredNanos, other.markedShed);
    }

    /** A hash of a few values spread over the slot, which is enough to tell two signals apart. */
    int sampleHash() {
        int hash = 0;
        // The step is odd, so that both I and Q values are hashed.
        for (int at = 0, step = (floats / HASHED_VALUES) | 1; at < floats; at += step) {
            // Integer samples leave a float's low bits zero, so the high bits are rotated down.
            hash = Integer.rotateLeft(
                    (hash ^ Float.floatToRawIntBits(samples[start + at])) * HASH_MULTIPLIER, Short.SIZE);
        }
        return hash;
    }

    boolean equalsRow(float[] observations, int row) {
        return Arrays.equals(samples, start, start + floats, observations, row * floats, (row + 1) * floats);
    }

    void copyToRow(float[] observations, int row) {
        System.arraycopy(samples, start, observations, row * floats, floats);
    }
}
