package org.stcs.receiver.ofdm;

import java.util.Arrays;
import org.agrona.BitUtil;

/** The newest samples of a stream, by their position in it. One that was lost is NaN. */
final class SampleHistory {
    private final float[] ring;
    private final int capacity;
    private long start;
    private long end;

    SampleHistory(int samples) {
        capacity = BitUtil.findNextPositivePowerOfTwo(samples);
        ring = new float[2 * capacity];
    }

    long start() {
        return Math.max(start, end - capacity);
    }

    long end() {
        return end;
    }

    /** Forgets all samples. The next one has this position. */
    void restart(long position) {
        start = position;
        end = position;
    }

    void append(float[] iq, int offset, int samples) {
        int first = beforeWrap(end, samples);
        System.arraycopy(iq, offset, ring, at(end), 2 * first);
        System.arraycopy(iq, offset + 2 * first, ring, 0, 2 * (samples - first));
        end += samples;
    }

    void appendLost(int samples) {
        int first = beforeWrap(end, samples);
        Arrays.fill(ring, at(end), at(end) + 2 * first, Float.NaN);
        Arrays.fill(ring, 0, 2 * (samples - first), Float.NaN);
        end += samples;
    }

    /** Returns false, and copies nothing, unless all of these positions are held. */
    boolean copy(long from, int samples, float[] into) {
        if (from < start() || from + samples > end) {
            return false;
        }
        int first = beforeWrap(from, samples);
        System.arraycopy(ring, at(from), into, 0, 2 * first);
        System.arraycopy(ring, 0, into, 2 * first, 2 * (samples - first));
        return true;
    }

    private int at(long position) {
        return 2 * (int) (position & (capacity - 1));
    }

    private int beforeWrap(long position, int samples) {
        return Math.min(samples, capacity - at(position) / 2);
    }
}
