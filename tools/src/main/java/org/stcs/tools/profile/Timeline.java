package org.stcs.tools.profile;

import java.util.Arrays;

/**
 * When each block of a run left each stage, in nanoseconds from the start. Every entry has one writer, and is analysed
 * only once the run is over, so that no thread of the profiler's competes with those that it measures.
 */
final class Timeline {
    /** Each block takes 64 bytes. */
    static final int MAX_BLOCKS = 1 << 21;

    static final long NEVER = Long.MIN_VALUE;

    private static final int ITERATIONS = Stage.values().length;
    private static final int FIELDS = ITERATIONS + 1;

    final Schedule schedule;

    private final long[] entries;

    Timeline(Schedule schedule) {
        this.schedule = schedule;
        entries = new long[(schedule.steps() * schedule.streams() + 1) * FIELDS];
        Arrays.fill(entries, NEVER);
    }

    /** Returns a block's row. Blocks outside the schedule share a spare row, which is never read. */
    int row(long stream, long step) {
        boolean sent = stream < schedule.streams() && step >= 0 && step < schedule.steps();
        return (int) (sent ? step * schedule.streams() + stream : (long) schedule.steps() * schedule.streams());
    }

    void mark(int row, Stage stage, long nanos) {
        entries[row * FIELDS + stage.index()] = nanos;
    }

    long end(int row, Stage stage) {
        return entries[row * FIELDS + stage.index()];
    }

    void countIterations(int row, int iterations) {
        entries[row * FIELDS + ITERATIONS] = iterations;
    }

    long iterations(int row) {
        return entries[row * FIELDS + ITERATIONS];
    }

    /**
     * Fills in how long the block spent in each stage, or {@link #NEVER} for a stage that it did not complete. The
     * times add up to the total. A stage may seem to end before it began: a block can close before its last slot is
     * sent, and a consumer can run before the worker has read its clock. Such a stage counts as zero.
     */
    void durations(int row, long[] nanos) {
        long published = end(row, Stage.PUBLICATION);
        long from = schedule.blockDue(row / schedule.streams());
        for (int i = 0; i < nanos.length; i++) {
            Stage stage = Stage.ALL.get(i);
            long end = end(row, stage);
            if (end == NEVER) {
                nanos[i] = NEVER;
            } else {
                long until =
                        Math.max(from, stage == Stage.SENDER && published != NEVER ? Math.min(end, published) : end);
                nanos[i] = until - from;
                from = until;
            }
        }
    }
}
