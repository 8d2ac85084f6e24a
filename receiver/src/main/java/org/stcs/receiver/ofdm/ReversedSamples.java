package org.stcs.receiver.ofdm;

/** Tells whether values are far more like a signal with their bytes reversed. It knows float32 and int16. */
final class ReversedSamples {
    private static final int FEWEST_VALUES = 256;

    /** No radio's values lie beyond 2 to the power of plus or minus this. Half of all bit patterns do. */
    private static final int WILD_EXPONENT = 60;

    private ReversedSamples() {}

    static boolean looksReversed(float[] values, int count) {
        return count >= FEWEST_VALUES && (asFloats(values, count) || asShorts(values, count));
    }

    private static boolean asFloats(float[] values, int count) {
        int wild = 0;
        int wildReversed = 0;
        for (int at = 0; at < count; at++) {
            wild += isWild(values[at]) ? 1 : 0;
            int reversed = Integer.reverseBytes(Float.floatToRawIntBits(values[at]));
            wildReversed += isWild(Float.intBitsToFloat(reversed)) ? 1 : 0;
        }
        return 4 * wild > count && 50 * wildReversed < count;
    }

    private static boolean isWild(float value) {
        return value != 0 && Math.abs(Math.getExponent(value)) > WILD_EXPONENT;
    }

    /**
     * A signal's low bytes fill their range, and its high bytes do not. Values at full scale also shrink when reversed, so
     * they are left out. So do values of 8 bits in the high byte, but those all turn positive.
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
