package org.stcs.estimator.repair;

import java.util.Arrays;
import org.stcs.estimator.algebra.SmallMatrix;
import org.stcs.estimator.solver.Setup;

/**
 * Predicts each sample from the subcarriers below it, and from those above, by least squares. Where all subcarriers have the
 * same pilots, a slot is a sum of the channel's delays, so one filter serves all slots and leaves little but noise. A
 * <em>window</em> is a run of evenly spaced subcarriers in use, one longer than the filter, and is named by its lowest.
 */
final class LinearPrediction {
    static final int MAX_ORDER = 16;

    private static final int MIN_ORDER = 2;

    /** The fit needs this many prediction errors for each coefficient. With fewer, the filter could fit a fault. */
    private static final long ERRORS_FOR_EACH = 16;

    /** The diagonal loading, as a share of the mean diagonal entry. It covers the rounding of the float32 sums. */
    private static final double LOADING = 1e-6;

    final int order;

    /** For each window, the mean power of the error at its highest subcarrier, and at its lowest. */
    final double[] forward;

    final double[] backward;

    private final WorkingBlock block;
    private final boolean[] even;
    private final boolean[] valid;

    /** By lag: the sums over the lines of {@code conj(y[p]) y[p + lag]}. */
    private final double[][] real;

    private final double[][] imaginary;
    private final float[] straight;
    private final float[] crossed;
    private final SmallMatrix pooled;

    /** The error is {@code sum_k filter[k] y[p + k]}, with 1 as the last coefficient. */
    private final double[] filterReal;

    private final double[] filterImaginary;
    private final float[] errors;
    private int windows;
    private int lines;

    LinearPrediction(Setup setup, WorkingBlock block, int mostOrder) {
        this.block = block;
        int count = block.subcarriers;
        int spacing = setup.link().subcarriers().usualSpacing();
        int longest = Math.min(MAX_ORDER, mostOrder);
        while (longest >= MIN_ORDER && 2 * countEven(block.positions, longest, spacing) < count) {
            longest--;
        }
        order = setup.hasCommonPilots() && longest >= MIN_ORDER && count >= Outliers.MIN_COUNT ? longest : 0;
        even = new boolean[count];
        for (int window = 0; order > 0 && window + order < count; window++) {
            even[window] = isEven(block.positions, window, order, spacing);
        }
        valid = new boolean[count];
        forward = new double[count];
        backward = new double[count];
        real = new double[Math.max(order, 1) + 1][count];
        imaginary = new double[real.length][count];
        straight = new float[2 * count];
        crossed = new float[2 * count];
        pooled = new SmallMatrix(order + 1, order + 1);
        filterReal = new double[order + 1];
        filterImaginary = new double[order + 1];
        errors = new float[order == 0 ? 0 : block.trainingLength * block.slotFloats()];
    }

    private static int countEven(int[] positions, int order, int spacing) {
        int count = 0;
        for (int window = 0; window + order < positions.length; window++) {
            count += isEven(positions, window, order, spacing) ? 1 : 0;
        }
        return count;
    }

    private static boolean isEven(int[] positions, int window, int order, int spacing) {
        for (int rank = window; rank < window + order; rank++) {
            if (positions[rank + 1] - positions[rank] != spacing) {
                return false;
            }
        }
        return true;
    }

    /** Takes the correlations of the block's lines from these values, which are laid out as the block's are. */
    void correlate(float[] values) {
        lines = block.lines();
        for (int lag = 0; lag < real.length; lag++) {
            block.kernels.sumProducts(values, block.starts, lines, 2 * lag, 1, straight, crossed);
            for (int rank = 0; rank < block.subcarriers; rank++) {
                real[lag][rank] = (double) straight[2 * rank] + straight[2 * rank + 1];
                imaginary[lag][rank] = (double) crossed[2 * rank + 1] - crossed[2 * rank];
            }
        }
    }

    /** One subcarrier's energy, summed over the lines. */
    double energy(int rank) {
        return real[0][rank];
    }

    /** The squared correlation of a subcarrier with the next one, from 0 to 1. */
    double coherence(int rank) {
        double product = real[1][rank] * real[1][rank] + imaginary[1][rank] * imaginary[1][rank];
        return product / (real[0][rank] * real[0][rank + 1] + Double.MIN_NORMAL);
    }

    /** Whether that window took part in the last {@link #fit}. */
    boolean has(int window) {
        return window >= 0 && valid[window];
    }

    /** How many windows the last {@link #fit} used, which is the number of prediction errors in a line. */
    int windows() {
        return windows;
    }

    /**
     * Fits the filter to the windows whose subcarriers are all in use. Returns the error's mean power, or 0 if there
     * are too few such windows.
     */
    double fit() {
        windows = 0;
        for (int window = block.subcarriers - 1, run = 0; window >= 0; window--) {
            run = block.unused[window] ? 0 : run + 1;
            valid[window] = even[window] && run > order;
            windows += valid[window] ? 1 : 0;
        }
        if (order == 0 || windows < order || (long) windows * lines < ERRORS_FOR_EACH * order) {
            windows = 0;
            Arrays.fill(valid, false);
            return 0;
        }
        pool();
        pooled.addToDiagonal(LOADING * pooled.trace() / (order + 1) + Float.MIN_NORMAL);
        pooled.invert();
        for (int tap = 0; tap <= order; tap++) {
            filterReal[tap] = pooled.real[tap][order] / pooled.real[order][order];
            filterImaginary[tap] = pooled.imaginary[tap][order] / pooled.real[order][order];
        }
        return 1 / pooled.real[order][order] / (2.0 * windows * lines);
    }

    /** Sums the forward and backward correlations, since a line that is reversed and conjugated has the same delays. */
    private void pool() {
        for (int lag = 0; lag <= order; lag++) {
            for (int row = 0; row + lag <= order; row++) {
                double re = 0;
                double im = 0;
                for (int window = 0; window + order < block.subcarriers; window++) {
                    if (valid[window]) {
                        re += real[lag][window + row] + real[lag][window + order - row - lag];
                        im += imaginary[lag][window + row] + imaginary[lag][window + order - row - lag];
                    }
                }
                pooled.setPair(row, row + lag, re, im);
            }
        }
    }

    /** Fills {@link #forward} and {@link #backward}. */
    void measureWindows() {
        Arrays.fill(forward, 0);
        Arrays.fill(backward, 0);
        for (int lag = 0; lag <= order; lag++) {
            for (int row = 0; row + lag <= order; row++) {
                double twice = (lag == 0 ? 1.0 : 2.0) / lines;
                int column = row + lag;
                double re = filterReal[row] * filterReal[column] + filterImaginary[row] * filterImaginary[column];
                double im = filterReal[row] * filterImaginary[column] - filterImaginary[row] * filterReal[column];
                for (int window = 0; window + order < block.subcarriers; window++) {
                    int mirrored = window + order - column;
                    forward[window] += twice * (re * real[lag][window + row] - im * imaginary[lag][window + row]);
                    backward[window] += twice * (re * real[lag][mirrored] - im * imaginary[lag][mirrored]);
                }
            }
        }
    }

    /** Writes the energy of each row's forward errors. */
    void measureRows(double[] energies) {
        Arrays.fill(errors, 0);
        for (int tap = 0; tap <= order; tap++) {
            block.kernels.addMultiple(
                    block.values,
                    2 * tap,
                    errors.length,
                    (float) filterReal[tap],
                    (float) filterImaginary[tap],
                    errors,
                    0);
        }
        Arrays.fill(energies, 0);
        for (int line = 0; line < block.lines(); line++) {
            float sum = 0;
            for (int window = 0, at = block.starts[line]; window + order < block.subcarriers; window++, at += 2) {
                sum += valid[window] ? errors[at] * errors[at] + errors[at + 1] * errors[at + 1] : 0;
            }
            energies[line / block.receivers] += sum;
        }
    }
}
