package org.stcs.tools.plot;

import static org.stcs.tools.report.Numbers.fixed;

/** How one block's estimate differs from a truth that is not zero. */
final class EstimateError {
    /** Stands for an error of exactly zero. */
    private static final double FLOOR = 1e-20;

    /** The estimate, turned by the one phase that fits best, less the truth. */
    final float[] aligned;

    private final double nmse;
    private final double alignedNmse;

    EstimateError(float[] estimate, float[] truth) {
        double real = 0;
        double imaginary = 0;
        for (int at = 0; at < truth.length; at += 2) {
            real += (double) estimate[at] * truth[at] + (double) estimate[at + 1] * truth[at + 1];
            imaginary += (double) estimate[at] * truth[at + 1] - (double) estimate[at + 1] * truth[at];
        }
        double energy = energy(truth);
        nmse = energy(difference(estimate, 0, truth)) / energy;
        aligned = difference(estimate, Math.atan2(imaginary, real), truth);
        alignedNmse = energy(aligned) / energy;
    }

    private static float[] difference(float[] estimate, double radians, float[] truth) {
        double cos = Math.cos(radians);
        double sin = Math.sin(radians);
        float[] difference = new float[truth.length];
        for (int at = 0; at < truth.length; at += 2) {
            difference[at] = (float) (cos * estimate[at] - sin * estimate[at + 1] - truth[at]);
            difference[at + 1] = (float) (sin * estimate[at] + cos * estimate[at + 1] - truth[at + 1]);
        }
        return difference;
    }

    private static double energy(float[] values) {
        double sum = 0;
        for (float value : values) {
            sum += (double) value * value;
        }
        return sum;
    }

    String scores() {
        return "NMSE " + decibels(nmse) + ", aligned NMSE " + decibels(alignedNmse);
    }

    private static String decibels(double ratio) {
        return fixed(10 * Math.log10(Math.max(ratio, FLOOR)), 2) + " dB";
    }
}
