package org.stcs.tools.report;

/** Compares an estimate with the truth over a range of complex values. It can be used again without allocating. */
public final class ChannelComparison {
    /** {@code |truth|^2}. */
    double energy;

    /** {@code |estimate - truth|^2}. */
    private double error;

    private double estimatedEnergy;

    /** The real and imaginary parts of {@code estimate^H truth}. */
    private double productReal;

    private double productImaginary;

    /** Compares two whole channels. */
    public static ChannelComparison of(float[] estimate, float[] truth) {
        ChannelComparison comparison = new ChannelComparison();
        comparison.compare(estimate, truth, 0, truth.length);
        return comparison;
    }

    /** Compares the floats from {@code from} up to {@code to}. */
    void compare(float[] estimate, float[] truth, int from, int to) {
        double real = 0;
        double imaginary = 0;
        energy = 0;
        error = 0;
        estimatedEnergy = 0;
        for (int at = from; at < to; at += 2) {
            double estimateReal = estimate[at];
            double estimateImaginary = estimate[at + 1];
            energy += squaredSize(truth[at], truth[at + 1]);
            error += squaredSize(estimateReal - truth[at], estimateImaginary - truth[at + 1]);
            estimatedEnergy += squaredSize(estimateReal, estimateImaginary);
            real += estimateReal * truth[at] + estimateImaginary * truth[at + 1];
            imaginary += estimateReal * truth[at + 1] - estimateImaginary * truth[at];
        }
        productReal = real;
        productImaginary = imaginary;
    }

    private static double squaredSize(double real, double imaginary) {
        return real * real + imaginary * imaginary;
    }

    /** Returns the NMSE as a ratio. */
    public double nmse() {
        return error / energy;
    }

    /** Returns the phase, in radians, by which the estimate must be turned to fit the truth best. */
    public double aligningPhase() {
        return Math.atan2(productImaginary, productReal);
    }

    /** Returns the NMSE that is left once the estimate is turned by {@link #aligningPhase}. */
    public double alignedNmse() {
        // Rounding in this difference must take it neither below zero nor above the plain error.
        return Math.min(
                        Math.max(
                                estimatedEnergy + energy - 2 * Math.sqrt(squaredSize(productReal, productImaginary)),
                                0),
                        error)
                / energy;
    }

    /** Returns the squared cosine of the angle between the two. An estimate of zeros has no direction, and gets 0. */
    double squaredCosine() {
        return estimatedEnergy == 0 ? 0 : squaredSize(productReal, productImaginary) / estimatedEnergy / energy;
    }
}
