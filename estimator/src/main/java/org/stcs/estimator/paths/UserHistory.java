package org.stcs.estimator.paths;

import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Training;

/** What the last block of the present user was like, to hold the next one against. */
final class UserHistory {
    /** For this many blocks a user's paths may still be far from settled. */
    private static final int FIRST_BLOCKS = 4;

    /** A block belongs to a new user if this share of its signal has newly appeared in the residual. */
    private static final double NEW_USER_SHARE = 0.04;

    /** The blocks of the present user so far, or 0 if there is none. */
    int blocks;

    /** The last one's number, mean power and predicted NMSE. */
    long block;

    double power;
    double nmse;

    /** The mean power of its residual. */
    double residual;

    private final PathFit fit;

    UserHistory(PathFit fit) {
        this.fit = fit;
    }

    void add(Training training, Outcome outcome) {
        blocks = blocksWith(outcome.warm);
        block = training.block;
        power = training.power;
        residual = fit.residualPower();
        nmse = outcome.predictedNmse;
    }

    /** The blocks of the user, with the present one. */
    int blocksWith(boolean sameUser) {
        return sameUser ? Math.min(blocks + 1, Integer.MAX_VALUE - 1) : 1;
    }

    boolean isNewcomer() {
        return blocks < FIRST_BLOCKS;
    }

    /** Whether the known paths, as they have been fitted, explain the present block. */
    boolean isSameUser() {
        // New pilots also show the error that the last ones could not see.
        double unseen = fit.pilots.patterns > 1 ? Math.min(2 * nmse, 0.25) : 0;
        return rise(6) < NEW_USER_SHARE * (fit.observedPower() - residual) + unseen * fit.observedPower();
    }

    /** Whether the residual shows that the block has changed by more than its error. */
    boolean hasChanged() {
        return rise(5) > fit.remainder.quiet * fit.freedom() / (fit.samples * fit.receivers);
    }

    /** How much the residual's power has risen since the last block, beyond that many standard deviations. */
    double rise(int deviations) {
        return fit.residualPower() - residual * (1 + deviations / Math.sqrt(fit.samples * fit.receivers));
    }
}
