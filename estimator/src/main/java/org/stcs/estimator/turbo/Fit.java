package org.stcs.estimator.turbo;

/** Sums that say how a prediction {@code p} fits some observations {@code y}. Made once and filled again. */
final class Fit {
    double samples;
    /** {@code sum |y|^2}. */
    double observed;
    /** {@code sum |p|^2}. */
    double predicted;
    /** {@code sum conj(p) y}. */
    double real;

    double imaginary;

    void clear() {
        samples = 0;
        observed = 0;
        predicted = 0;
        real = 0;
        imaginary = 0;
    }

    void add(Fit other, double sign) {
        samples += sign * other.samples;
        observed += sign * other.observed;
        predicted += sign * other.predicted;
        real += sign * other.real;
        imaginary += sign * other.imaginary;
    }

    /** {@code mean |y - gain p|^2}. */
    double residual(double gain) {
        return samples > 0 ? Math.max(observed - 2 * gain * real + gain * gain * predicted, 0) / samples : 0;
    }

    /**
     * The gain from 0 to 1 that these samples bear out. It is the least-squares one, shrunk as James and Stein do, so that
     * it is zero within that many standard errors of zero.
     */
    double supportedGain(double standardErrors) {
        if (!(real > 0 && predicted > 0)) {
            return 0;
        }
        double gain = real / predicted;
        double variance = residual(gain) / (2 * predicted);
        return Math.max(0, Math.min(gain - standardErrors * standardErrors * variance / gain, 1));
    }
}
