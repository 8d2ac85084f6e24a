package org.stcs.estimator.support;

import org.stcs.estimator.kernel.ChainModel;
import org.stcs.estimator.kernel.ChainPosterior;

/** The two probabilities of a Markov chain along the angles, in one lane of its model. */
final class Transitions {
    private static final double MIN_FALL = 1e-3;
    private static final double MIN_RISE = 1e-4;
    private static final double MAX_TRANSITION = 0.9;

    private Transitions() {}

    /** Sets a chain that is on for that share of the angles. */
    static void start(ChainModel chain, int lane, double density, double fall) {
        chain.fall[lane] = (float) fall;
        chain.rise[lane] = (float) (fall * density / (1 - density));
    }

    /** The EM update. */
    static void learn(ChainModel chain, int lane, ChainPosterior posterior, int antennas) {
        double onCount = Math.max(posterior.onCount[lane], Float.MIN_NORMAL);
        double offCount = Math.max(antennas - onCount, Float.MIN_NORMAL);
        chain.fall[lane] = (float) Support.clamp(posterior.falls[lane] / onCount, MIN_FALL, MAX_TRANSITION);
        chain.rise[lane] = (float) Support.clamp(posterior.rises[lane] / offCount, MIN_RISE, MAX_TRANSITION);
    }
}
