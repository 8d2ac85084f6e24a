package org.stcs.tools.report;

/** How an estimate compares with the truth over a run of complex values. Made once and filled again. */
final class Match {
    /** {@code |truth|^2}. */
    double energy;

    /** {@code |estimate - truth|^2}. */
    double error;

    private double estimatedEnergy;

    /** {@code |estimate^H truth|^2}. */
    private double squaredProduct;

    /** Of the floats from {@code from} up to {@code to}. */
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
        squaredProduct = squaredSize(real, imaginary);
    }

    private static double squaredSize(double real, double imaginary) {
        return real * real + imaginary * imaginary;
    }

    /** The error that is left once the estimate is turned by the phase that fits best. */
    double alignedError() {
        // Rounding in this difference must take it neither below zero nor above the plain error.
        return Math.min(Math.max(estimatedEnergy + energy - 2 * Math.sqrt(squaredProduct), 0), error);
    }

    /** Of the angle between the two. An estimate of zeros has no direction, and gets 0. */
    double squaredCosine() {
        return estimatedEnergy == 0 ? 0 : squaredProduct / estimatedEnergy / energy;
    }
}
