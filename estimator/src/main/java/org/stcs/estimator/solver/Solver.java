package org.stcs.estimator.solver;

import java.util.Arrays;

/** One algorithm, for one stream and one thread. For each block: {@link #solve}, perhaps {@link #complete}, and then {@link #learn}. */
public interface Solver {
    /** Writes the block's channel in the antenna-frequency domain: complex, shape (R, P, N), finite. */
    void solve(Training training, float[] channel, Outcome outcome);

    /** How many of the next block's last slots {@link #complete} should add to its estimate. It is never more than at the start. */
    default int lateSlots() {
        return 0;
    }

    /**
     * Follows a {@link #solve} that left the late slots as {@link Training#awaited}, and writes the estimate with them in it.
     *
     * @param whole the block with all its slots
     * @param displaced whether another stream has used the {@link Workspace} in between
     * @return false if the late slots call for more than a small update, so that the whole block must be solved
     */
    default boolean complete(Training whole, boolean displaced, float[] channel, Outcome outcome) {
        return false;
    }

    /**
     * May come between those two calls, if no other stream has used the workspace. It brings what {@link #complete} will need into
     * this core's cache, and changes nothing but the channel.
     *
     * @param leading the block as {@link #solve} had it
     */
    default void warmCaches(Training leading, float[] channel) {
        Arrays.fill(channel, 0);
    }

    /** Does what only later blocks need, so that it can wait until the estimate has been published. */
    default void learn() {}

    /** Makes the next block start cold, as the first of another channel. */
    default void forget() {}

    /** The same, for a block that is known to be of the same channel, so what was seen of that may stay. */
    default void restart() {
        forget();
    }
}
