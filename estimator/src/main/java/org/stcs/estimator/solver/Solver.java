package org.stcs.estimator.solver;

/** One algorithm, for one stream and one thread. For each block: {@link #solve}, and then {@link #learn}. */
public interface Solver {
    /** Writes the block's channel in the antenna-frequency domain: complex, shape (R, P, N), finite. */
    void solve(Training training, float[] channel, Outcome outcome);

    /** Does what only later blocks need, so that it can wait until the estimate has been published. */
    default void learn() {}

    /** Makes the next block start cold, as the first of another channel. */
    default void forget() {}

    /** The same, for a block that is known to be of the same channel, so what was seen of that may stay. */
    default void restart() {
        forget();
    }
}
