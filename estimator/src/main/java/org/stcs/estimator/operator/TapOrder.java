package org.stcs.estimator.operator;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Which delay tap each column holds. Strong taps take the most iterations, so with them side by side the other tiles
 * can rest early. No estimate depends on the order.
 */
final class TapOrder {
    /** Powers are ranked in quarter octaves, by their leading bits, from the most that a tap can have. */
    private static final int LEVEL_SHIFT = 21;

    private static final int LEVELS = 128;
    private static final int STRONGEST_BITS = Float.floatToRawIntBits(4096);

    /** The tap of each column. The columns that fill the last tile keep their own numbers. */
    final int[] taps;

    private final int[] levelOfTap;
    private final int[] nextColumn = new int[LEVELS + 1];

    TapOrder(int count, int padded) {
        taps = IntStream.range(0, padded).toArray();
        levelOfTap = new int[count];
    }

    /** A counting sort, since the library's sorts allocate. The powers are those of the columns as they stand, for each receive antenna. */
    void sortBy(double[] power) {
        Arrays.fill(nextColumn, 0);
        int count = levelOfTap.length;
        for (int column = 0; column < count; column++) {
            double most = 0;
            for (int at = column; at < power.length; at += count) {
                most = power[at] > most ? power[at] : most;
            }
            int below = (STRONGEST_BITS - Float.floatToRawIntBits((float) most)) >> LEVEL_SHIFT;
            int level = Math.max(0, Math.min(below, LEVELS - 1));
            levelOfTap[taps[column]] = level;
            nextColumn[level + 1]++;
        }
        for (int level = 1; level < LEVELS; level++) {
            nextColumn[level] += nextColumn[level - 1];
        }
        for (int tap = 0; tap < count; tap++) {
            taps[nextColumn[levelOfTap[tap]]++] = tap;
        }
    }
}
