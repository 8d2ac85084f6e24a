package org.stcs.receiver.assembly;

import org.agrona.concurrent.UnsafeBuffer;

/**
 * One received training symbol, as a flyweight over its buffer.
 *
 * <pre>
 *   0       8         16        24       28  32
 *   | index | arrival | entered | stream |   | P complex float32 values, I before Q |
 * </pre>
 *
 * <p><em>Arrival</em> is in nanoseconds from the start of the run that received the slot, and decides when blocks close.
 * <em>Entered</em> is when it entered this run's ring, on this run's clock, and is where latency starts.
 */
public final class Slot {
    private static final int INDEX = 0;
    private static final int ARRIVAL = 8;
    private static final int ENTERED = 16;
    private static final int STREAM = 24;
    private static final int SAMPLES = 32;

    private final UnsafeBuffer buffer;
    private final int floats;

    public Slot(int subcarriers) {
        floats = 2 * subcarriers;
        buffer = new UnsafeBuffer(new byte[bytes(subcarriers)]);
    }

    public static int bytes(int subcarriers) {
        return SAMPLES + 2 * Float.BYTES * subcarriers;
    }

    public Slot set(int stream, long index, long arrivalNanos, float[] samples, int offset) {
        buffer.putInt(STREAM, stream);
        buffer.putLong(INDEX, index);
        buffer.putLong(ARRIVAL, arrivalNanos);
        for (int i = 0; i < floats; i++) {
            buffer.putFloat(SAMPLES + Float.BYTES * i, samples[offset + i]);
        }
        return this;
    }

    public void stampEntered(long nanos) {
        buffer.putLong(ENTERED, nanos);
    }

    public long enteredNanos() {
        return buffer.getLong(ENTERED);
    }

    int stream() {
        return buffer.getInt(STREAM);
    }

    long index() {
        return buffer.getLong(INDEX);
    }

    long arrivalNanos() {
        return buffer.getLong(ARRIVAL);
    }

    /** A slot made for no subcarriers takes the header alone. */
    void copyFrom(Slot other) {
        buffer.putBytes(0, other.buffer, 0, buffer.capacity());
    }

    void copyToRow(float[] observations, int row) {
        for (int i = 0; i < floats; i++) {
            observations[row * floats + i] = buffer.getFloat(SAMPLES + Float.BYTES * i);
        }
    }
}
