package org.stcs.estimator.quality;

/** By how much an algorithm's errors on held-out slots have lately exceeded what it predicted for them. */
final class NmseCorrection {
    /** Above this NMSE the error stands clear of the noise on a few slots, and a prior can have been fitted to chance. */
    static final double DOUBTFUL_NMSE = 0.12;

    private static final double MEMORY = 0.9;

    /** The algorithm's own word counts as this many blocks, since one block's few slots may mislead. */
    private static final double BENEFIT_OF_DOUBT = 0.5;

    /** An excess up to the first of these could be luck and is ignored. One beyond the second is believed in full. */
    private static final double CHANCE_EXCESS = 1.2;

    private static final double SURE_EXCESS = 1.6;

    /** A fit to all slots that claims to beat the held-out error by more than this factor has fitted chance. */
    private static final double MAX_GAIN = 2;

    private double measured;
    private double predicted;
    private double blocks;

    /** Takes both figures for a fit that left slots out, and returns a corrected one for the fit to all. */
    double correct(double measuredNmse, double predictedNmse, double nmseOfAll) {
        measured = MEMORY * measured + (measuredNmse >= 0 ? measuredNmse : predictedNmse);
        predicted = MEMORY * predicted + predictedNmse;
        blocks = MEMORY * blocks + 1;
        double doubt = BENEFIT_OF_DOUBT * predictedNmse;
        double excess = (measured + doubt) / (predicted + doubt);
        double belief = Math.max(0, Math.min((excess - CHANCE_EXCESS) / (SURE_EXCESS - CHANCE_EXCESS), 1));
        return Math.min(Math.max(nmseOfAll * (1 + belief * (excess - 1)), measured / blocks / MAX_GAIN), 1);
    }

    void forget() {
        measured = 0;
        predicted = 0;
        blocks = 0;
    }
}
