package org.stcs.estimator.quality;

/** Corrects a predicted NMSE by the factor by which recent errors on held-out slots exceeded their predictions. */
final class NmseCorrection {
    /**
     * Blocks are checked only above this NMSE, where the error is measurable on a few noisy slots, and the prior may be
     * overfitted.
     */
    static final double DOUBTFUL_NMSE = 0.12;

    private static final double MEMORY = 0.9;

    /**
     * The algorithm's own prediction has the weight of this many blocks, since one block's few held-out slots are
     * noisy.
     */
    private static final double PRIOR_BLOCKS = 0.5;

    /**
     * Empirical: a ratio of measured to predicted error is ignored up to the first value, and applied in full from the
     * second.
     */
    private static final double CHANCE_EXCESS = 1.2;

    private static final double SURE_EXCESS = 1.6;

    /**
     * The fit to all slots is taken to be at most this factor better than the held-out error. A larger claim is
     * overfitting.
     */
    private static final double MAX_GAIN = 2;

    private double measured;
    private double predicted;
    private double blocks;

    /**
     * Takes the measured and the predicted NMSE of a fit that held slots out, and returns the corrected NMSE of the fit
     * to all slots.
     */
    double correct(double measuredNmse, double predictedNmse, double nmseOfAll) {
        measured = MEMORY * measured + (measuredNmse >= 0 ? measuredNmse : predictedNmse);
        predicted = MEMORY * predicted + predictedNmse;
        blocks = MEMORY * blocks + 1;
        double prior = PRIOR_BLOCKS * predictedNmse;
        double excess = (measured + prior) / (predicted + prior);
        double weight = Math.max(0, Math.min((excess - CHANCE_EXCESS) / (SURE_EXCESS - CHANCE_EXCESS), 1));
        return Math.min(Math.max(nmseOfAll * (1 + weight * (excess - 1)), measured / blocks / MAX_GAIN), 1);
    }

    void forget() {
        measured = 0;
        predicted = 0;
        blocks = 0;
    }
}
