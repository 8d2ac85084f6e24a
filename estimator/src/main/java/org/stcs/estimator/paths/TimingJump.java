package org.stcs.estimator.paths;

import java.util.Arrays;

/**
 * Finds the delay that a block has gained over the one that the carried gains predict, as when the receiver moves its FFT
 * window. It is the peak of their cross-correlation over the subcarriers.
 */
final class TimingJump {
    /** The search reaches this many resolution cells to either side. */
    private static final int REACH_CELLS = 16;

    private static final int STEPS_PER_CELL = 3;
    private static final int NEWTON_STEPS = 3;

    private final Axes axes;
    private final double step;
    private final int steps;

    /** Complex, for each subcarrier: {@code sum conj(predicted) observed}, the same turned, and its turn in one step. */
    private final double[] products;

    private final double[] turned;
    private final double[] turns;

    /** The correlation at the delay last tried, and its first two derivatives. Complex. */
    private final double[] sums = new double[6];

    /** By how much the delay that was found raises the correlation's squared magnitude. */
    double gained;

    TimingJump(Axes axes) {
        this.axes = axes;
        step = 1 / (axes.span[Axes.DELAY] * STEPS_PER_CELL);
        steps = axes.has(Axes.DELAY) ? (int) Math.min(REACH_CELLS * STEPS_PER_CELL, axes.delayRange / 2 / step) : 0;
        products = new double[2 * axes.subcarriers.length];
        turned = new double[products.length];
        turns = new double[products.length];
        for (int rank = 0; rank < axes.subcarriers.length; rank++) {
            turns[2 * rank] = Math.cos(2 * Math.PI * step * axes.subcarriers[rank]);
            turns[2 * rank + 1] = Math.sin(2 * Math.PI * step * axes.subcarriers[rank]);
        }
    }

    /** In cycles for each step of the pilots' grid. The residual must be that of the priors. */
    double find(ResidualSums residual) {
        residual.correlateFit(products);
        double still = correlate(0);
        double delay = coarsePeak();
        double peak = correlate(delay);
        for (int pass = 0; pass < NEWTON_STEPS; pass++) {
            double slope = sums[0] * sums[2] + sums[1] * sums[3];
            double curvature = sums[2] * sums[2] + sums[3] * sums[3] + sums[0] * sums[4] + sums[1] * sums[5];
            delay += curvature < 0 ? Math.max(-step, Math.min(-slope / curvature, step)) : 0;
            peak = correlate(delay);
        }
        gained = peak - still;
        return delay;
    }

    private double coarsePeak() {
        double best = 0;
        double most = -1;
        for (int sign = -1; sign <= 1; sign += 2) {
            System.arraycopy(products, 0, turned, 0, products.length);
            for (int trial = 0; trial <= steps; trial++) {
                double re = 0;
                double im = 0;
                for (int at = 0; at < turned.length; at += 2) {
                    double real = turned[at];
                    re += real;
                    im += turned[at + 1];
                    turned[at] = real * turns[at] - sign * turned[at + 1] * turns[at + 1];
                    turned[at + 1] = sign * real * turns[at + 1] + turned[at + 1] * turns[at];
                }
                if (re * re + im * im > most) {
                    most = re * re + im * im;
                    best = sign * trial * step;
                }
            }
        }
        return best;
    }

    /** Fills {@link #sums}, and returns the squared magnitude. */
    private double correlate(double delay) {
        Arrays.fill(sums, 0);
        for (int rank = 0; rank < axes.subcarriers.length; rank++) {
            double lever = 2 * Math.PI * axes.subcarriers[rank];
            double cos = Math.cos(lever * delay);
            double sin = Math.sin(lever * delay);
            double re = products[2 * rank] * cos - products[2 * rank + 1] * sin;
            double im = products[2 * rank] * sin + products[2 * rank + 1] * cos;
            sums[0] += re;
            sums[1] += im;
            sums[2] -= lever * im;
            sums[3] += lever * re;
            sums[4] -= lever * lever * re;
            sums[5] -= lever * lever * im;
        }
        return sums[0] * sums[0] + sums[1] * sums[1];
    }
}
