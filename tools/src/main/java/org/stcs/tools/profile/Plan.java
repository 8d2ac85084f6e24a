package org.stcs.tools.profile;

import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;

/**
 * The load and the length of one profiling run.
 *
 * @param slotsPerSecond of each stream
 * @param seconds how long it is measured, after the warm-up
 * @param deadlineNanos from a block's last slot being due to its publication
 */
public record Plan(
        double slotsPerSecond,
        int streams,
        double seconds,
        double warmUpSeconds,
        long deadlineNanos,
        boolean loopback,
        @Nullable Stall stall) {
    /** At a lower rate, a block could time out between two slots. */
    public static final double MIN_SLOTS_PER_SECOND = 100;

    public static final double MAX_SLOTS_PER_SECOND = 1e8;
    public static final int MAX_STREAMS = 1024;

    /** A pause made on purpose, once, in the middle of the run. */
    public record Stall(Stage stage, long nanos) {}

    /** Returns a shorter plan with another load, for one trial of a sweep. */
    Plan trial(double rate, int streamCount, double longestSeconds) {
        double length = Math.min(seconds, longestSeconds);
        return new Plan(rate, streamCount, length, Math.min(warmUpSeconds, length / 8), deadlineNanos, loopback, null);
    }

    /** Returns how many blocks each stream sends in the warm-up. */
    long warmUpBlocks(Link link) {
        return (long) Math.ceil(warmUpSeconds * slotsPerSecond / link.trainingLength());
    }

    /** Returns how many blocks each stream sends, warm-up included. */
    public long blocks(Link link) {
        return warmUpBlocks(link) + (long) Math.ceil(seconds * slotsPerSecond / link.trainingLength());
    }

    /** Tells whether the times of all its blocks fit in memory. */
    public boolean fits(Link link) {
        return blocks(link) * streams <= Timeline.MAX_BLOCKS;
    }
}
