package org.stcs.receiver.ofdm;

import java.util.Arrays;
import org.agrona.BitUtil;

/**
 * The newest samples of a stream, by their position in it. One that was lost is NaN.
 *
 * <p>They are kept as they came and corrected when read, so that a correction also applies to the preamble that gave it.
 */
final class SampleHistory {
    private final float[] ring;
    private final int capacity;
    private final float sign;
    private float qFromQ;
    private float qFromI;
    private float dcI;
    private float dcQ;
    private long revision;
    private long start;
    private long end;

    SampleHistory(int samples, boolean conjugates) {
        sign = conjugates ? -1 : 1;
        qFromQ = sign;
        capacity = BitUtil.findNextPositivePowerOfTwo(samples);
        ring = new float[2 * capacity];
    }

    long start() {
        return Math.max(start, end - capacity);
    }

    long end() {
        return end;
    }

    /** A number that changes whenever a stored sample may read differently, so that callers can cache results. */
    long revision() {
        return revision;
    }

    /** From now on, takes Q to be {@code re Q0 + im I}, and gives out Q0. */
    void undoImbalance(double re, double im) {
        qFromQ = (float) (sign / re);
        qFromI = (float) (-im / re);
        revision++;
    }

    /** From now on, subtracts this DC offset from what is read, in addition to the present one. */
    void addDcCorrection(double re, double im) {
        dcI += (float) re;
        dcQ += (float) ((im - qFromI * re) / qFromQ);
        revision++;
    }

    void clearDcCorrection() {
        dcI = 0;
        dcQ = 0;
        revision++;
    }

    /** Conjugates what is read, until it is called again. */
    void toggleConjugation() {
        qFromQ = -qFromQ;
        qFromI = -qFromI;
        revision++;
    }

    /** Forgets all samples. The next one has this position. */
    void restart(long position) {
        start = position;
        end = position;
        revision++;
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
        if (qFromQ != 1 || qFromI != 0 || dcI != 0 || dcQ != 0) {
            for (int at = 0; at < 2 * samples; at += 2) {
                into[at] -= dcI;
                into[at + 1] = qFromQ * (into[at + 1] - dcQ) + qFromI * into[at];
            }
        }
        return true;
    }

    private int at(long position) {
        return 2 * (int) (position & (capacity - 1));
    }

    private int beforeWrap(long position, int samples) {
        return Math.min(samples, capacity - at(position) / 2);
    }
}
