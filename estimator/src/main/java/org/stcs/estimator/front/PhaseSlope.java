package org.stcs.estimator.front;

import org.stcs.estimator.solver.Training;

/**
 * Fits a straight line to the phase of one complex value for each slot, by Newton's method on
 * {@code |sum_m c[m] exp(-2 pi j slope m)|}. The slope's variance comes from the scatter about the line, so it holds
 * whether or not the channel follows the solver's prior.
 */
final class PhaseSlope {
    /** With fewer slots the scatter says too little. */
    private static final int MIN_SLOTS = 8;

    private static final int MAX_STEPS = 4;

    /** In cycles over a block. Beyond this, the peak is no parabola. */
    private static final double MAX_STEP = 0.25;

    /** In cycles over a block. A step this short needs no second one. */
    private static final double SHORT_STEP = 0.02;

    /** In cycles over a block. A fit with a larger standard error has found no line. */
    private static final double MAX_DEVIATION = 0.1;

    private final Phasors back;
    private double slope;
    private double variance;

    PhaseSlope(int trainingLength) {
        back = new Phasors(trainingLength);
    }

    /** Returns whether the values, complex of shape (rows), lie on a line at all. */
    boolean fit(Training training, double[] values) {
        if (training.rows < MIN_SLOTS) {
            return false;
        }
        int span = training.slots[training.rows - 1] - training.slots[0] + 1;
        slope = 0;
        for (int round = 0; round < MAX_STEPS; round++) {
            double step = step(training, values) * span;
            if (!Double.isFinite(step)) {
                return false;
            }
            slope += Math.max(-MAX_STEP, Math.min(step, MAX_STEP)) / span;
            if (Math.abs(step) < SHORT_STEP) {
                return Math.sqrt(variance) * span < MAX_DEVIATION;
            }
        }
        return false;
    }

    /** In cycles per slot. */
    double slope() {
        return slope;
    }

    double variance() {
        return variance;
    }

    /** Newton's step from the present slope, or NaN where there is no peak. */
    private double step(Training training, double[] values) {
        back.turn(-slope);
        int rows = training.rows;
        double sumRe = 0;
        double sumIm = 0;
        double centre = 0;
        for (int row = 0; row < rows; row++) {
            int slot = training.slots[row];
            sumRe += values[2 * row] * back.cos[slot] - values[2 * row + 1] * back.sin[slot];
            sumIm += values[2 * row] * back.sin[slot] + values[2 * row + 1] * back.cos[slot];
            centre += slot;
        }
        centre /= rows;
        double gradient = 0;
        double curvature = 0;
        double scatter = 0;
        for (int row = 0; row < rows; row++) {
            int slot = training.slots[row];
            double re = values[2 * row] * back.cos[slot] - values[2 * row + 1] * back.sin[slot];
            double im = values[2 * row] * back.sin[slot] + values[2 * row + 1] * back.cos[slot];
            double lever = slot - centre;
            double pull = lever * (im * sumRe - re * sumIm);
            gradient += pull;
            scatter += pull * pull;
            curvature += 2 * Math.PI * lever * lever * (re * sumRe + im * sumIm);
        }
        // The factor gives a few slots the wider tails of Student's t.
        variance = scatter / (curvature * curvature) * (rows + 4) / (rows - 4);
        return curvature > 0 ? gradient / curvature : Double.NaN;
    }
}
