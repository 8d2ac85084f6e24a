package org.stcs.receiver.ofdm;

/**
 * Measures the level of the input and how much of it is clipped. One thread writes, and any may read.
 *
 * <p>Clipping is detected from values that pile up at the highest or the lowest level, so it is found at any scale: a
 * converter of 12 bits may fill only a part of a 16-bit word.
 */
final class LevelMeter {
    /** Only one sample in this many is measured, to save time. No usual symbol length is a multiple of it. */
    private static final int STRIDE = 7;

    private static final int WINDOW_VALUES = 4096;

    /** The first windows are shorter, so that a short stream is measured too. */
    private static final int FIRST_WINDOW_VALUES = 512;

    /** Without clipping, the extreme value is no more frequent than the next one, however coarse the converter. */
    private static final int TIMES_THE_NEXT_VALUE = 3;

    private static final int FEWEST_AT_A_RAIL = 6;

    /**
     * A clipped signal also has values between this share of the clipping level and that level. Noiseless pulses of one
     * height have none.
     */
    private static final float NEAR_THE_RAIL = 0.85f;

    private static final int MOST_AT_A_RAIL_FOR_EACH_NEAR = 200;

    private final float[] window = new float[WINDOW_VALUES];
    private int length = FIRST_WINDOW_VALUES;
    private int filled;
    private int toPass;
    private long measuredValues;
    private long clippedValues;
    private volatile double power = Double.NaN;
    private volatile double recentShare = Double.NaN;
    private volatile double overallShare;
    private volatile float rail;
    private volatile boolean reversedBytes;

    void restart() {
        filled = 0;
        toPass = 0;
        length = FIRST_WINDOW_VALUES;
        measuredValues = 0;
        clippedValues = 0;
        power = Double.NaN;
        recentShare = Double.NaN;
        overallShare = 0;
        reversedBytes = false;
    }

    /** Measures these samples. Until a frame has been found, it also checks the byte order. */
    void accept(float[] iq, int offset, int samples, boolean anyFrame) {
        int sample = toPass;
        for (; sample < samples; sample += STRIDE) {
            window[filled] = iq[offset + 2 * sample];
            window[filled + 1] = iq[offset + 2 * sample + 1];
            filled += 2;
            if (filled == length) {
                filled = 0;
                measure();
                reversedBytes |= !anyFrame && ReversedSamples.looksReversed(window, length);
                length = Math.min(2 * length, window.length);
            }
        }
        toPass = sample - samples;
    }

    /** Checks the byte order of values that were dropped because some are not finite. */
    void acceptUnreadable(float[] values, int count) {
        reversedBytes |= ReversedSamples.looksReversed(values, count);
    }

    boolean sawReversedBytes() {
        return reversedBytes;
    }

    /** The level of the last window. A complex tone of amplitude 1 has 0 dB. */
    double levelDbfs() {
        return 10 * Math.log10(power);
    }

    /** The share of the I and Q values in the last window that are clipped. */
    double recentClippedShare() {
        return recentShare;
    }

    /** The share of all I and Q values so far that are clipped. */
    double clippedShare() {
        return overallShare;
    }

    /** The magnitude at which values were last seen to be clipped. */
    float rail() {
        return rail;
    }

    private void measure() {
        double energy = 0;
        int finite = 0;
        for (int at = 0; at < length; at += 2) {
            double own = (double) window[at] * window[at] + (double) window[at + 1] * window[at + 1];
            if (own < Double.POSITIVE_INFINITY) {
                energy += own;
                finite++;
            }
        }
        int clipped = atRail(1) + atRail(-1);
        clippedValues += clipped;
        measuredValues += length;
        power = energy / finite;
        recentShare = (double) clipped / length;
        overallShare = (double) clippedValues / (double) measuredValues;
    }

    /** How many values of this sign are clipped. */
    private int atRail(float sign) {
        float top = 0;
        float next = 0;
        int atTop = 0;
        int atNext = 0;
        for (int at = 0; at < length; at++) {
            float value = sign * window[at];
            if (value >= next) {
                if (value > top) {
                    next = top;
                    atNext = atTop;
                    top = value;
                    atTop = 1;
                } else if (value == top) {
                    atTop++;
                } else {
                    atNext = value == next ? atNext + 1 : 1;
                    next = value;
                }
            }
        }
        if (atTop < FEWEST_AT_A_RAIL + TIMES_THE_NEXT_VALUE * atNext
                || atTop > MOST_AT_A_RAIL_FOR_EACH_NEAR * countBelow(sign, top)) {
            return 0;
        }
        rail = top;
        return atTop;
    }

    private int countBelow(float sign, float top) {
        int count = 0;
        for (int at = 0; at < length; at++) {
            float value = sign * window[at];
            count += value > NEAR_THE_RAIL * top && value < 0.999f * top ? 1 : 0;
        }
        return count;
    }
}
