package org.stcs.estimator.solver;

/** One algorithm, for one stream and one thread. */
public interface Solver {
    /** Writes the block's channel in the antenna-frequency domain: complex, shape (P, N), finite. */
    void solve(Training training, float[] channel, Outcome outcome);

    /** Makes the next block start cold, as the first of another channel. */
    default void forget() {}

    /** The same, for a block that is known to be of the same channel, so what was seen of that may stay. */
    default void restart() {
        forget();
    }
}
