package org.stcs.estimator.operator;

import java.util.Arrays;
import org.stcs.estimator.kernel.RowMap;

/**
 * Which delay tap each column holds. Strong taps take the most iterations, so with them side by side the other tiles
 * can rest early. No estimate depends on the order.
 */
final class TapOrder {
    /** Powers are ranked in quarter octaves, by their leading bits, from the most that a tap can have. */
    private static final int LEVEL_SHIFT = 21;

    private static final int LEVELS = 128;
    private static final int STRONGEST_BITS = Float.floatToRawIntBits(4096);

    /** Entry {@code c} goes from column {@code c} to its tap. */
    final RowMap toTaps;

    private final int[] levelOfTap;
    private final int[] nextColumn = new int[LEVELS + 1];

    TapOrder(int taps) {
        toTaps = RowMap.gathering(taps, column -> column);
        levelOfTap = new int[taps];
    }

    /** A counting sort, since the library's sorts allocate. The powers are those of the columns as they stand, for each receive antenna. */
    void sortBy(double[] power) {
        Arrays.fill(nextColumn, 0);
        int taps = levelOfTap.length;
        for (int column = 0; column < taps; column++) {
            double most = 0;
            for (int at = column; at < power.length; at += taps) {
                most = power[at] > most ? power[at] : most;
            }
            int below = (STRONGEST_BITS - Float.floatToRawIntBits((float) most)) >> LEVEL_SHIFT;
            int level = Math.max(0, Math.min(below, LEVELS - 1));
            levelOfTap[toTaps.to[column]] = level;
            nextColumn[level + 1]++;
        }
        for (int level = 1; level < LEVELS; level++) {
            nextColumn[level] += nextColumn[level - 1];
        }
        for (int tap = 0; tap < taps; tap++) {
            toTaps.to[nextColumn[levelOfTap[tap]]++] = tap;
        }
    }
}
