package org.stcs.estimator.repair;

import org.stcs.estimator.solver.Faults;

/** Finds the slots that an impulse has hit: those with far more unpredictable energy than the slots around them. */
final class BadSlots {
    /**
     * A slot is left out only above this ratio to the usual energy. With a smaller rise it still improves the estimate.
     */
    static final double MIN_RATIO = 4;

    /**
     * The ratio for the first pass, before gain steps are removed. A smaller rise may be a gain step near the block's
     * end.
     */
    static final double GROSS_RATIO = 20;

    /** A slot is also kept if its error is below this share of the signal's power. */
    private static final double MIN_ERROR = 3e-3;

    /**
     * The usual energy is the median of this many slots. It follows a step in gain, and ignores a burst of up to half
     * as many.
     */
    private static final int NEIGHBOURS = 21;

    private final WorkingBlock block;
    private final Outliers outliers;
    private final double[] ratios;

    BadSlots(WorkingBlock block) {
        this.block = block;
        outliers = new Outliers(block.trainingLength);
        ratios = new double[block.trainingLength];
    }

    /**
     * Leaves the bad slots out, and returns whether there were any.
     *
     * @param energies the energy of each row
     * @param terms how many squared values each energy sums
     * @param independent how many of the terms can be taken as independent if there are too few rows to measure it
     */
    boolean remove(double[] energies, int terms, double independent, double leastRatio, Faults faults) {
        int rows = block.rows;
        double values = rows < Outliers.MIN_COUNT ? independent : terms;
        double least = Math.max(Outliers.limit(1 / (3 * Math.sqrt(values))), leastRatio);
        if (rows < 2 || !hasContrast(energies, least)) {
            return false;
        }
        for (int row = 0; row < rows; row++) {
            ratios[row] = energies[row] / (outliers.localMedian(energies, rows, row, NEIGHBOURS) + Float.MIN_NORMAL);
        }
        double limit = Math.max(outliers.limit(ratios, rows, values), leastRatio);
        for (int row = rows - 1; row >= 0; row--) {
            if (ratios[row] > limit && energies[row] > MIN_ERROR * terms) {
                faults.badSlots++;
                faults.lastBadSlot = block.slots[row];
                block.leaveOutRow(row);
            }
        }
        return block.rows < rows;
    }

    private boolean hasContrast(double[] energies, double ratio) {
        double most = 0;
        for (int row = 0; row < block.rows; row++) {
            most = Math.max(most, energies[row]);
        }
        // A step in gain raises the median of all rows, and so could hide a weak impulse, but not a harmful one.
        return most > 0.5 * ratio * outliers.median(energies, 0, block.rows);
    }
}
