package org.stcs.estimator.support;

import org.stcs.estimator.solver.MarkovPrior;

/**
 * The support of STCS-DS. A tap is active with probability {@code gamma}, and a Markov chain of its own runs along the
 * angles of an active tap. A tap's activity comes from the exact evidence of its chain.
 */
final class DelaySupport extends Support {
    /** The paper's starting value. */
    private static final double COLD_ACTIVITY = 0.1;

    /** Bounds a tap's prior probability of being active or inactive, so that taps can still appear and vanish. */
    private static final double MAX_PRIOR_ACTIVITY = 0.95;

    /** Past these log odds a tap is simply on or off, which also keeps denormals out of the tiles. */
    private static final double DECISIVE_LOG_ODDS = 16;

    DelaySupport(TileContext context) {
        super(context, context.scratchPlane());
    }

    @Override
    void startPrior(int tap, double density, double fall) {
        Transitions.start(chain, tap, density, fall);
        activity[tap] = COLD_ACTIVITY;
    }

    @Override
    double activeShare(MarkovPrior prior) {
        return Math.min(1, (double) prior.taps() / context.allColumns());
    }

    @Override
    void inferSupport() {
        inferChains();
        MarkovPrior known = context.variant().prior();
        for (int tap = 0; tap < columns; tap++) {
            if (settled[tap]) {
                continue;
            }
            if (known == null) {
                activity[tap] = posteriorActivity(tap);
            } else {
                activity[tap] = context.first() + tap < known.taps() ? 1 : 0;
            }
        }
    }

    @Override
    void learnPrior(int tap) {
        Transitions.learn(chain, tap, posterior, context.angles());
    }

    private double posteriorActivity(int tap) {
        // Most taps are far past the threshold, so a rough value saves the logarithm.
        double rough = posterior.roughLogEvidence(tap);
        double logEvidence = Math.abs(rough) > DECISIVE_LOG_ODDS + 1 ? rough : posterior.logEvidence(tap);
        if (Math.abs(logEvidence) > DECISIVE_LOG_ODDS) {
            return logEvidence > 0 ? 1 : 0;
        }
        double prior = clamp(activity[tap], 1 - MAX_PRIOR_ACTIVITY, MAX_PRIOR_ACTIVITY);
        double odds = prior / (1 - prior) * Math.exp(logEvidence);
        return odds / (1 + odds);
    }
}
