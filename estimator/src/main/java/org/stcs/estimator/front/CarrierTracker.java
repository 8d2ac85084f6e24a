package org.stcs.estimator.front;

import org.stcs.estimator.solver.Training;

/**
 * Follows the carrier offset from block to block, as a Kalman filter with a fading memory. An offset that could be
 * chance counts as none, so that a synchronised link is left alone.
 */
final class CarrierTracker {
    /** The weight of the newest block, while all blocks are equally good. */
    private static final double STEADY_GAIN = 0.25;

    /** A difference of this many standard errors, squared, is no chance. */
    private static final double SIGNIFICANT = 3 * 3;

    /** A block is solved again if the offset left in it adds this share to its error, which is 0.09 dB. */
    private static final double TOLERATED_SHARE = 0.02;

    private final int trainingLength;
    private final PhaseSlope fit;
    private double offset;
    private double best;
    private double mean;
    private double variance;
    private double earlierMean;
    private double earlierVariance;

    CarrierTracker(int trainingLength) {
        this.trainingLength = trainingLength;
        fit = new PhaseSlope(trainingLength);
        jumpTo(0);
    }

    /** What to remove from this block, in cycles per slot, from -0.5 to 0.5. */
    double offset() {
        return offset - Math.rint(offset);
    }

    /** Starts afresh from a rough figure. */
    void jumpTo(double rough) {
        offset = rough;
        best = rough;
        mean = rough;
        earlierMean = rough;
        variance = Double.POSITIVE_INFINITY;
        earlierVariance = Double.POSITIVE_INFINITY;
    }

    void nextBlock() {
        offset = best;
        earlierMean = mean;
        earlierVariance = variance / (1 - STEADY_GAIN);
    }

    /**
     * Weighs what is left in the block against the earlier blocks. Returns whether {@link #offset} changed, which it
     * does within a block only if that is worth another pass.
     */
    boolean revise(Training training, double[] agreement, double predictedNmse) {
        if (!fit.fit(training, agreement)) {
            return false;
        }
        double surprise = offset + fit.slope() - earlierMean;
        boolean jumped = surprise * surprise > SIGNIFICANT * (earlierVariance + fit.variance());
        double gain = jumped || fit.variance() == 0 ? 1 : 1 / (1 + fit.variance() / earlierVariance);
        mean = earlierMean + gain * surprise;
        variance = gain * fit.variance();
        // A channel that stands still repeats its error in every block, so many blocks are no surer than one.
        double doubt = Math.min(fit.variance(), variance / STEADY_GAIN);
        double wrapped = mean - Math.rint(mean);
        best = wrapped * wrapped > SIGNIFICANT * doubt ? mean : Math.rint(mean);

        double lastPhase = 2 * Math.PI * (best - offset) * trainingLength;
        if (lastPhase * lastPhase / 3 < TOLERATED_SHARE * predictedNmse) {
            return false;
        }
        offset = best;
        return true;
    }
}
