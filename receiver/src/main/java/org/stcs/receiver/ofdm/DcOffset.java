package org.stcs.receiver.ofdm;

/**
 * Measures a steady DC offset on the preambles, and sets the correction in {@link SampleHistory}.
 *
 * <p>With a carrier offset, DC lies between subcarriers and leaks into the nearest pilots, where it can pass for an IQ
 * imbalance. A window's mean is then no measure of it, since those pilots leak into the mean too. The differences of the
 * preamble's pairs hold no signal, so the offset is fitted to them by least squares.
 */
final class DcOffset {
    /** The least ratio of the fitted energy to the noise. Noise alone exceeds a ratio x with probability exp(-x). */
    private static final double SIGNIFICANCE = 16;

    /** An offset is not fitted if less than this share of it reaches the differences. */
    private static final double LEAST_LEAK = 1e-4;

    /** An offset is also ignored if its leakage is below this share of the signal's energy, as rounding errors are. */
    private static final double NEGLIGIBLE = 1e-7;

    /**
     * The windows' means count as a steady offset if their average has this share of their power. Interference near DC
     * varies more.
     */
    private static final double STEADY_SHARE = 0.95;

    private final SampleHistory history;
    private final int fftSize;

    DcOffset(OfdmLayout layout, SampleHistory history) {
        this.history = history;
        fftSize = layout.fftSize();
    }

    /** Returns whether the correction has changed, so that the preamble now reads differently. */
    boolean update(PreamblePairs pairs) {
        Measurement strong = pairs.windowDc;
        if (strong.squaredSize() > STEADY_SHARE * (strong.squaredSize() + strong.variance)) {
            history.addDcCorrection(strong.re, strong.im);
            return true;
        }
        return fit(pairs);
    }

    private boolean fit(PreamblePairs pairs) {
        double re = 0;
        double im = 0;
        for (int pair = 0; pair < pairs.differences.length; pair++) {
            float[] seen = pairs.differences[pair];
            float[] unit = pairs.dcDifferences[pair];
            for (int at = 0; at < seen.length; at += 2) {
                re += (double) seen[at] * unit[at] + (double) seen[at + 1] * unit[at + 1];
                im += (double) seen[at + 1] * unit[at] - (double) seen[at] * unit[at + 1];
            }
        }
        double leak = PreamblePairs.energy(pairs.dcDifferences);
        double explained = (re * re + im * im) / leak;
        double values = pairs.differences.length * pairs.differences[0].length / 2.0;
        double noise = (PreamblePairs.energy(pairs.differences) - explained) / (values - 1);
        boolean found = leak > LEAST_LEAK * fftSize * pairs.differences.length
                && explained > SIGNIFICANCE * noise
                && explained > NEGLIGIBLE * PreamblePairs.energy(pairs.sums);
        if (found) {
            history.addDcCorrection(re / leak, im / leak);
        }
        return found;
    }
}
