package org.stcs.receiver.ofdm;

/**
 * Correlates the cyclic prefix just before an FFT window with the window's last samples. They match if the window lies
 * within one symbol, and the strongest signal is well above the noise. The correlation's phase then gives that signal's
 * frequency offset.
 */
final class PrefixMatch {
    /** How often noise alone may pass for a match. */
    private static final double FALSE_MATCHES = 1e-6;

    private static final double LOOSEST_MISMATCH = 0.18;

    private final SampleHistory history;
    private final int fftSize;
    private final int samples;
    private final double allowedMismatch;
    private final float[] before;
    private final float[] after;
    private double re;
    private double im;
    private double energy;

    PrefixMatch(OfdmLayout layout, SampleHistory history) {
        this.history = history;
        fftSize = layout.fftSize();
        samples = Math.max(layout.prefix() / 4, 2);
        allowedMismatch = Math.min(StrictMath.pow(FALSE_MATCHES, 1.0 / (samples - 1)), LOOSEST_MISMATCH);
        before = new float[2 * samples];
        after = new float[2 * samples];
    }

    /** Compares, with a constant taken off both sides, and returns the energy that no rotation explains, or NaN. */
    double compare(long window, double constantRe, double constantIm) {
        boolean held = history.copy(window - samples, samples, before)
                && history.copy(window + fftSize - samples, samples, after);
        re = 0;
        im = 0;
        energy = held ? 0 : Double.NaN;
        for (int at = 0; at < before.length; at += 2) {
            double beforeRe = before[at] - constantRe;
            double beforeIm = before[at + 1] - constantIm;
            double afterRe = after[at] - constantRe;
            double afterIm = after[at + 1] - constantIm;
            re += afterRe * beforeRe + afterIm * beforeIm;
            im += afterIm * beforeRe - afterRe * beforeIm;
            energy += beforeRe * beforeRe + beforeIm * beforeIm + afterRe * afterRe + afterIm * afterIm;
        }
        return energy - 2 * Math.sqrt(re * re + im * im);
    }

    boolean matches() {
        return 4 * (re * re + im * im) > (1 - allowedMismatch) * energy * energy;
    }

    /** The frequency offset in subcarriers, from -0.5 to 0.5. */
    double offset() {
        return StrictMath.atan2(im, re) / (2 * Math.PI);
    }
}
