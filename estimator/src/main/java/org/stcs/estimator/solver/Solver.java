package org.stcs.estimator.solver;

/** One algorithm, for one stream and one thread. */
public interface Solver {
    /** Writes the block's channel in the antenna-frequency domain: complex, shape (P, N), finite. */
    void solve(Training training, float[] channel, Outcome outcome);

    /** Makes the next block start cold. */
    default void forget() {}
}
