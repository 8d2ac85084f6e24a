package org.stcs.receiver;

import org.agrona.concurrent.NanoClock;
import org.stcs.estimator.ChannelEstimator;
import org.stcs.estimator.Estimate;
import org.stcs.receiver.assembly.Block;
import org.stcs.receiver.assembly.StreamEntry;

/** The estimator of one entry of the stream table, with the early work that it has done on the oldest open block. */
final class StreamEstimator {
    private static final int NEVER = Integer.MAX_VALUE;

    final StreamEntry entry;

    private final ChannelEstimator estimator;
    private final EstimateExchange exchange;
    private final BlockBudget budget;
    private final NanoClock clock;
    private final boolean worksEarly;
    private final int minRows;

    private boolean prepared;
    private long preparedNanos;
    private boolean cutShort;

    StreamEstimator(HotPath shared, StreamEntry entry, ChannelEstimator estimator, BlockBudget budget) {
        this.entry = entry;
        this.estimator = estimator;
        this.budget = budget;
        clock = shared.clock;
        exchange = shared.exchanges[entry.position()];
        worksEarly = shared.mode.worksEarly();
        minRows = shared.mode.rules().minRows(shared.link);
    }

    /** How many rows early work on the next block needs, or more than a block has. */
    int leadingRows() {
        // A prepared block must be solved, so it must have enough rows for assembly to hand it on.
        return worksEarly && estimator.leadingRows() > 0 ? Math.max(estimator.leadingRows(), minRows) : NEVER;
    }

    boolean canPrepare() {
        return !prepared && entry.oldestBlock().leadingRows() >= leadingRows() && exchange.canClaimEarly();
    }

    /** Does most of the work for the oldest open block, which must then be solved. */
    void prepare() {
        Block block = entry.oldestBlock();
        resetForNewStream();
        long startNanos = clock.nanoTime();
        budget.start(startNanos, 0, false);
        estimator.prepare(
                block.number(),
                block.observations,
                block.received,
                exchange.claim().estimate());
        prepared = true;
        preparedNanos = clock.nanoTime() - startNanos;
        cutShort = budget.hasCutShort();
    }

    void warmCaches() {
        if (prepared) {
            estimator.warmCaches(exchange.claim().estimate());
        }
    }

    boolean isPrepared() {
        return prepared;
    }

    /** Call it when a block closes, whether that is then solved or shed. */
    void resetForNewStream() {
        if (entry.isFirstBlock() && !prepared) {
            estimator.reset();
        }
    }

    /** Returns the time that early work took for this block. {@link #learn} must follow. */
    long solve(Block block, long startNanos, Estimate estimate) {
        long earlyNanos = prepared ? preparedNanos : 0;
        budget.start(startNanos, earlyNanos, prepared && cutShort);
        prepared = false;
        estimator.solve(block.number(), block.observations, block.received, estimate);
        if (block.isMixed()) {
            estimate.rate(estimate.noiseVariance(), 0, estimate.carrierOffset());
        }
        return earlyNanos;
    }

    void learn() {
        estimator.learn();
    }

    String kernel() {
        return estimator.kernel();
    }
}
