package org.stcs.receiver;

import org.agrona.concurrent.UnsafeBuffer;

/**
 * One entry of the slot ring, as a flyweight over its buffer.
 *
 * <pre>
 *   0        8                16
 *   | index  | arrival, nanos | P complex float32 values, I before Q |
 * </pre>
 */
final class Slot {
    private static final int INDEX = 0;
    private static final int ARRIVAL = 8;
    private static final int SAMPLES = 16;

    private final UnsafeBuffer buffer;
    private final int floats;

    Slot(int subcarriers) {
        floats = 2 * subcarriers;
        buffer = new UnsafeBuffer(new byte[bytes(subcarriers)]);
    }

    static int bytes(int subcarriers) {
        return SAMPLES + 2 * Float.BYTES * subcarriers;
    }

    Slot set(long index, long arrivalNanos, float[] samples, int offset) {
        buffer.putLong(INDEX, index);
        buffer.putLong(ARRIVAL, arrivalNanos);
        for (int i = 0; i < floats; i++) {
            buffer.putFloat(SAMPLES + Float.BYTES * i, samples[offset + i]);
        }
        return this;
    }

    long index() {
        return buffer.getLong(INDEX);
    }

    long arrivalNanos() {
        return buffer.getLong(ARRIVAL);
    }

    void copyToRow(float[] observations, int row) {
        for (int i = 0; i < floats; i++) {
            observations[row * floats + i] = buffer.getFloat(SAMPLES + Float.BYTES * i);
        }
    }
}
