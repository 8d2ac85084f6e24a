package org.stcs.estimator.paths;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * What one path adds to the residual's level at each delay, in any direction. With the same pilots on all subcarriers it
 * raises only its own delay. Pilots that differ by subcarrier spread part of it over all delays.
 */
final class DelayLeakage {
    /** Sidelobes below this share of the peak are left out of sums. */
    private static final double NEGLIGIBLE = 0.004;

    /** A sidelobe above this share of the peak is high. Those of evenly spaced subcarriers are below 0.05. */
    private static final double HIGH = 0.1;

    /** Their distances in bins. */
    final int[] highLobes;

    /** The level that a path of unit power on each sample causes at its own delay, and far from it. */
    final double near;

    final double far;

    /** By distance in bins: the squared correlation of two delays over the subcarriers. */
    private final double[] shape;

    private final int[] lobes;

    DelayLeakage(Axes axes, int bins, double near, double far) {
        this.near = near;
        this.far = far;
        double[] comb = new double[2 * bins];
        for (float subcarrier : axes.subcarriers) {
            comb[2 * Math.floorMod((int) subcarrier, bins)] = 1.0 / axes.subcarriers.length;
        }
        new DoubleFFT_1D(bins).complexForward(comb);
        shape = IntStream.range(0, bins)
                .mapToDouble(bin -> comb[2 * bin] * comb[2 * bin] + comb[2 * bin + 1] * comb[2 * bin + 1])
                .toArray();
        highLobes = IntStream.range(5, (int) (bins * axes.delayRange) - 4)
                .filter(bin -> shape[bin] > HIGH)
                .toArray();
        lobes = IntStream.range(0, bins).filter(bin -> shape[bin] > NEGLIGIBLE).toArray();
    }

    /** The larger squared correlation of the two bins on either side of that distance in delay. */
    double envelope(double delay) {
        int below = Math.floorMod((int) Math.floor(delay * shape.length), shape.length);
        return Math.max(shape[below], shape[below + 1 == shape.length ? 0 : below + 1]);
    }

    /** Adds an amount at a delay to the two bins on either side of it. */
    static void place(double[] bins, double delay, double amount) {
        double exact = delay * bins.length;
        int below = (int) Math.floor(exact);
        bins[Math.floorMod(below, bins.length)] += amount * (1 - exact + below);
        bins[Math.floorMod(below + 1, bins.length)] += amount * (exact - below);
    }

    /** Turns degrees of freedom at each delay into the share that they take of the samples that each delay sees. */
    void spread(double[] freedom, double samples, double[] shares) {
        double all = 0;
        for (double own : freedom) {
            all += own;
        }
        Arrays.fill(shares, all * far / samples);
        for (int bin = 0; bin < shape.length; bin++) {
            for (int at = 0; freedom[bin] > 0 && at < lobes.length; at++) {
                int other = bin + lobes[at];
                shares[other < shape.length ? other : other - shape.length] +=
                        freedom[bin] * (near - far) / samples * shape[lobes[at]];
            }
        }
    }
}
