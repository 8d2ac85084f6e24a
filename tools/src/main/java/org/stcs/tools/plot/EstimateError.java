package org.stcs.tools.plot;

import static org.stcs.tools.report.Numbers.fixed;

import org.stcs.tools.report.ChannelComparison;

/** How one block's estimate differs from a truth that is not zero. */
final class EstimateError {
    /** This replaces an error of exactly zero, which has no value in dB. */
    private static final double FLOOR = 1e-20;

    /** The estimate, turned by the one phase that fits best, less the truth. */
    final float[] aligned;

    private final ChannelComparison comparison;

    EstimateError(float[] estimate, float[] truth) {
        comparison = ChannelComparison.of(estimate, truth);
        aligned = difference(estimate, comparison.aligningPhase(), truth);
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

    String scores() {
        return "NMSE " + decibels(comparison.nmse()) + ", aligned NMSE " + decibels(comparison.alignedNmse());
    }

    private static String decibels(double ratio) {
        return fixed(10 * Math.log10(Math.max(ratio, FLOOR)), 2) + " dB";
    }
}
