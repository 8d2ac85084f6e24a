package org.stcs.estimator.solver;

/**
 * By how much the residual on a block's first and last slots exceeds that on the others, in units of the block's power. A
 * frozen channel leaves the same on all.
 */
public final class BlockEnds {
    /** The slots at each end are this share of all. */
    private static final double END_SHARE = 0.2;

    /** The difference of the two mean powers, and its variance in a frozen channel. */
    public double excess;

    public double variance;

    /** Whether the residual was taken by delay tap. By subcarrier its values are correlated, and the variance is too low. */
    public boolean byTap;

    /** How many of that many slots make one end. */
    public static int rowsAtEachEnd(int rows) {
        return (int) Math.round(END_SHARE * rows);
    }

    public void clear() {
        excess = 0;
        variance = 0;
        byTap = false;
    }

    /**
     * Adds one part of the residual, whose values are independent and of equal power.
     *
     * @param weight the part's share of the block's values
     * @param power of a value, on average over all rows
     * @param middlePower the same over the rows between the ends
     * @param values in one row of the part
     */
    public void add(int rows, double weight, double power, double middlePower, double values) {
        int ends = 2 * rowsAtEachEnd(rows);
        if (ends > 0) {
            excess += weight * (power - middlePower) * rows / ends;
            variance += weight * weight * power * power * (1.0 / ends + 1.0 / (rows - ends)) / values;
        }
    }

    /**
     * What one unit of {@link #excess} adds to the error at the last slot, beyond the mean over the block. The error of a
     * channel that changes steadily grows as the square of the time from the middle of the slots that were used.
     */
    public double atLastSlot(Training training, int trainingLength) {
        int end = rowsAtEachEnd(training.rows);
        double middle = 0;
        for (int row = 0; row < training.rows; row++) {
            middle += (double) training.slots[row] / training.rows;
        }
        double atEnds = 0;
        double between = 0;
        for (int row = 0; row < training.rows; row++) {
            double square = (training.slots[row] - middle) * (training.slots[row] - middle);
            boolean isEnd = row < end || row >= training.rows - end;
            atEnds += isEnd ? square : 0;
            between += isEnd ? 0 : square;
        }
        double last = (trainingLength - 1 - middle) * (trainingLength - 1 - middle);
        double mean = (atEnds + between) / training.rows;
        return (last - mean) / (atEnds / (2 * end) - between / (training.rows - 2 * end));
    }
}
