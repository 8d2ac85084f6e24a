package org.stcs.receiver.ofdm;

/**
 * Measures the receiver's IQ imbalance on the preambles, and sets the correction in {@link SampleHistory}.
 *
 * <p>The model is {@code Q = g (Q0 cos(phi) + I sin(phi))}, with I as it was. With {@code K = g exp(j phi)}, that adds an
 * image {@code w conj(signal)}, where {@code conj(K) = (1 - w) / (1 + w)}. If {@code u} is any linear function of the
 * samples, and {@code v} the same function of their conjugates, {@code sum(u conj(v)) / sum(|u|^2 + |v|^2)} tends to
 * {@code w / (1 + |w|^2)} at any carrier offset.
 *
 * <p>The differences of the preamble's pairs show an image that falls on the pilots. Their sums show one that falls on
 * empty subcarriers. The training is not used, since real-valued pilots can look just like an image.
 */
final class IqBalance {
    /**
     * Thresholds on the squared estimate over its variance. Noise alone exceeds x with probability exp(-x). A false
     * correction costs far less than a false finding, so its threshold is lower.
     */
    private static final double SIGNIFICANCE_TO_CORRECT = 10;

    private static final double SIGNIFICANCE_TO_REPORT = 23;

    /** The least values of {@code |K - 1|^2}, about {@code 4 |w|^2}: images 60 and 40 dB below the signal. */
    private static final double LEAST_TO_CORRECT = 4e-6;

    private static final double LEAST_TO_REPORT = 4e-4;

    /**
     * An image within 10 dB of the signal is too strong for a mixer's imbalance. It comes from a real-valued signal,
     * such as a DC offset.
     */
    private static final double STRONGEST_IMAGE = 0.1;

    /** With pilots that mirror each other, each product occurs twice among the sums. */
    private static final double REPEATS_IN_SUMS = 2;

    private final SampleHistory history;
    private final IqStatus status;
    private final Measurement onPilots = new Measurement();
    private final Measurement besidePilots = new Measurement();
    private final Measurement frame = new Measurement();

    /** The average of {@code K - 1} over frames. */
    private final FrameAverage average = new FrameAverage();

    private double appliedRe = 1;
    private double appliedIm;
    private boolean correcting;
    private boolean reported;

    IqBalance(SampleHistory history, IqStatus status) {
        this.history = history;
        this.status = status;
    }

    void restart() {
        average.clear();
        apply();
    }

    /** Takes a preamble that was read with the present correction. Returns true if correction begins with it. */
    boolean update(PreamblePairs pairs) {
        measureImage(pairs.differences, pairs.imageDifferences, 1, onPilots);
        measureImage(pairs.sums, pairs.imageSums, REPEATS_IN_SUMS, besidePilots);
        double variance = 1 / (1 / onPilots.variance + 1 / besidePilots.variance);
        double re = variance * (onPilots.re / onPilots.variance + besidePilots.re / besidePilots.variance);
        double im = variance * (onPilots.im / onPilots.variance + besidePilots.im / besidePilots.variance);
        double divisor = (1 + re) * (1 + re) + im * im;
        double leftRe = (1 - re * re - im * im) / divisor;
        double leftIm = 2 * im / divisor;
        frame.set(appliedRe * leftRe - 1, appliedIm + appliedRe * leftIm, 4 * variance * appliedRe * appliedRe);
        average.add(frame);
        boolean before = correcting;
        apply();
        return correcting && !before;
    }

    /** Takes the same preamble again, now that its image no longer disturbs the carrier offset. */
    void refine(PreamblePairs pairs) {
        if (!average.isConfirmed()) {
            average.clear();
            update(pairs);
        }
    }

    private void apply() {
        Measurement mean = average.mean;
        correcting = mean.significance() > SIGNIFICANCE_TO_CORRECT && mean.squaredSize() > LEAST_TO_CORRECT;
        reported = correcting
                && mean.squaredSize() > LEAST_TO_REPORT
                && (reported || mean.significance() > SIGNIFICANCE_TO_REPORT);
        appliedRe = correcting ? 1 + mean.re : 1;
        appliedIm = correcting ? mean.im : 0;
        history.undoImbalance(appliedRe, appliedIm);
        status.sawImbalance(reported ? appliedRe : 1, reported ? appliedIm : 0);
    }

    private static void measureImage(float[][] direct, float[][] image, double repeats, Measurement into) {
        double crossRe = 0;
        double crossIm = 0;
        for (int pair = 0; pair < direct.length; pair++) {
            float[] u = direct[pair];
            float[] v = image[pair];
            for (int at = 0; at < u.length; at += 2) {
                crossRe += (double) u[at] * v[at] + (double) u[at + 1] * v[at + 1];
                crossIm += (double) u[at + 1] * v[at] - (double) u[at] * v[at + 1];
            }
        }
        double energy = PreamblePairs.energy(direct) + PreamblePairs.energy(image);
        double root = Math.sqrt(energy * energy - 4 * (crossRe * crossRe + crossIm * crossIm));
        double re = 2 * crossRe / (energy + root);
        double im = 2 * crossIm / (energy + root);
        if (re * re + im * im < STRONGEST_IMAGE) {
            into.set(re, im, repeats * productEnergy(direct, image, re, im) / (root * root));
        } else {
            into.clear();
        }
    }

    /** The sum of {@code |u v|^2} with the image taken off, which is the variance of the sum of those products. */
    private static double productEnergy(float[][] direct, float[][] image, double re, double im) {
        double sum = 0;
        for (int pair = 0; pair < direct.length; pair++) {
            float[] u = direct[pair];
            float[] v = image[pair];
            for (int at = 0; at < u.length; at += 2) {
                double directRe = u[at] - re * v[at] + im * v[at + 1];
                double directIm = u[at + 1] - re * v[at + 1] - im * v[at];
                double imageRe = v[at] - re * u[at] - im * u[at + 1];
                double imageIm = v[at + 1] - re * u[at + 1] + im * u[at];
                sum += (directRe * directRe + directIm * directIm) * (imageRe * imageRe + imageIm * imageIm);
            }
        }
        return sum;
    }
}
