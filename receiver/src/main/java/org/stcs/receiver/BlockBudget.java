package org.stcs.receiver;

import org.agrona.concurrent.NanoClock;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.solver.Budget;

/** One worker's time limit for the block that it is estimating. */
final class BlockBudget implements Budget {
    private final NanoClock clock;
    private final long allowedNanos;
    private long startNanos;
    private boolean spent;
    private long blocksCutShort;

    BlockBudget(NanoClock clock, long allowedNanos) {
        this.clock = clock;
        this.allowedNanos = allowedNanos;
    }

    /** With no limit the settings stay as they are, and no clock is read. */
    EstimatorSettings imposeOn(EstimatorSettings settings) {
        return allowedNanos == Scheduling.NO_BUDGET
                ? settings
                : settings.withVariant(settings.variant().withBudget(this));
    }

    /** Starts or resumes a block that has had {@code usedNanos} so far. A block is counted as cut short only once. */
    void start(long nowNanos, long usedNanos, boolean cutShort) {
        startNanos = nowNanos - usedNanos;
        spent = cutShort;
    }

    /** Whether the time limit has ended the present block's iterations. */
    boolean hasCutShort() {
        return spent;
    }

    @Override
    public boolean isSpent() {
        if (!spent && clock.nanoTime() - startNanos >= allowedNanos) {
            spent = true;
            blocksCutShort++;
        }
        return spent;
    }

    long blocksCutShort() {
        return blocksCutShort;
    }
}
