package org.stcs.estimator.solver;

/**
 * The parameters of the paper's channel: a Markov chain along the angles of the first delay taps.
 *
 * @param taps L, the taps that are active
 * @param rise p10
 * @param fall p01
 * @param power {@code mean |H|^2}
 */
public record MarkovPrior(int taps, double rise, double fall, double power) {
    public MarkovPrior {
        if (!(taps > 0 && rise > 0 && rise < 1 && fall > 0 && fall < 1 && power > 0 && Double.isFinite(power))) {
            throw new IllegalArgumentException(
                    "a prior needs taps and power above 0, and probabilities between 0 and 1");
        }
    }

    /** The share of the angles that are occupied. */
    public double density() {
        return rise / (rise + fall);
    }
}
