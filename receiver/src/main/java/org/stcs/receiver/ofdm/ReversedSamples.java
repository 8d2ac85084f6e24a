package org.stcs.receiver.ofdm;

/**
 * Detects a wrong byte order in float32 or int16 values, which then look far more like a signal with their bytes
 * reversed.
 */
final class ReversedSamples {
    private static final int FEWEST_VALUES = 256;

    /** A radio's non-zero values have a binary exponent within plus or minus this. Half of all bit patterns do not. */
    private static final int MAX_PLAUSIBLE_EXPONENT = 60;

    private ReversedSamples() {}

    static boolean looksReversed(float[] values, int count) {
        return count >= FEWEST_VALUES && (asFloats(values, count) || asShorts(values, count));
    }

    private static boolean asFloats(float[] values, int count) {
        int implausible = 0;
        int implausibleReversed = 0;
        for (int at = 0; at < count; at++) {
            implausible += isImplausible(values[at]) ? 1 : 0;
            int reversed = Integer.reverseBytes(Float.floatToRawIntBits(values[at]));
            implausibleReversed += isImplausible(Float.intBitsToFloat(reversed)) ? 1 : 0;
        }
        return 4 * implausible > count && 50 * implausibleReversed < count;
    }

    private static boolean isImplausible(float value) {
        return value != 0 && Math.abs(Math.getExponent(value)) > MAX_PLAUSIBLE_EXPONENT;
    }

    /**
     * A signal's low bytes fill their range, and its high bytes do not. Values at full scale also shrink when reversed,
     * so they are left out. 8-bit values in the high byte shrink too, but all become positive, so some must be
     * negative.
     */
    private static boolean asShorts(float[] values, int count) {
        long size = 0;
        long sizeReversed = 0;
        int negative = 0;
        for (int at = 0; at < count; at++) {
            float scaled = values[at] * 0x1p15f;
            short value = (short) scaled;
            if (value != scaled) {
                return false;
            }
            if (Math.abs(value) < 0x7F00) {
                size += Math.abs(value);
                sizeReversed += Math.abs(Short.reverseBytes(value));
                negative += Short.reverseBytes(value) < 0 ? 1 : 0;
            }
        }
        return 3 * sizeReversed < 2 * size && 8 * negative > count;
    }
}
