package org.stcs.receiver.ofdm;

/** A real or complex value with the variance of its error. It is reused, so that measuring allocates nothing. */
final class Measurement {
    /** Values differ when they are this many standard deviations apart. */
    private static final double DEVIATIONS = 4.5;

    double re;
    double im;

    /** Infinite if nothing could be measured. */
    double variance = Double.POSITIVE_INFINITY;

    void set(double newRe, double newIm, double newVariance) {
        boolean valid = Double.isFinite(newRe + newIm + newVariance) && newVariance > 0;
        re = valid ? newRe : 0;
        im = valid ? newIm : 0;
        variance = valid ? newVariance : Double.POSITIVE_INFINITY;
    }

    void clear() {
        set(0, 0, Double.POSITIVE_INFINITY);
    }

    boolean exists() {
        return variance < Double.POSITIVE_INFINITY;
    }

    double squaredSize() {
        return re * re + im * im;
    }

    /** The squared number of standard deviations by which the value differs from zero. */
    double significance() {
        return squaredSize() / variance;
    }

    double squaredDistance(Measurement other) {
        return (re - other.re) * (re - other.re) + (im - other.im) * (im - other.im);
    }

    boolean differsFrom(Measurement other) {
        return squaredDistance(other) > DEVIATIONS * DEVIATIONS * (variance + other.variance);
    }
}
