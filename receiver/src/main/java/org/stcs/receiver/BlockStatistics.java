package org.stcs.receiver;

import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.SingleWriterRecorder;
import org.stcs.estimator.Estimate;
import org.stcs.receiver.assembly.Block;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;

/** Times and quality, gathered block by block on the estimator's thread in constant memory. */
final class BlockStatistics {
    private static final long LONGEST_NANOS = TimeUnit.HOURS.toNanos(1);
    private static final int SIGNIFICANT_DIGITS = 3;

    final Histogram estimateNanos = new Histogram(LONGEST_NANOS, SIGNIFICANT_DIGITS);
    final Histogram latencyNanos = new Histogram(LONGEST_NANOS, SIGNIFICANT_DIGITS);
    double predictedNmseSum;
    double noiseVarianceSum;
    double carrierOffsetSum;
    long blocksCutShort;

    /** The latencies again, for another thread to take while the pipeline runs. Its writer never waits. */
    final SingleWriterRecorder recentLatencyNanos = new SingleWriterRecorder(LONGEST_NANOS, SIGNIFICANT_DIGITS);

    void record(Publication publication, Block block, long startNanos, Counters counters) {
        Estimate estimate = publication.estimate();
        estimateNanos.recordValue(bounded(publication.publishedNanos() - startNanos));
        long latency = bounded(publication.publishedNanos() - publication.receivedNanos());
        latencyNanos.recordValue(latency);
        recentLatencyNanos.recordValue(latency);
        predictedNmseSum += Math.pow(10, estimate.predictedNmseDb() / 10);
        noiseVarianceSum += estimate.noiseVariance();
        carrierOffsetSum += estimate.carrierOffset();
        counters.add(Counter.SLOTS_INVALID, block.rows() - estimate.rowsUsed());
        counters.add(Counter.SLOTS_USED, estimate.rowsUsed());
        counters.add(Counter.BLOCKS_PARTIAL, estimate.rowsUsed() < block.received.length ? 1 : 0);
        counters.add(Counter.BLOCKS_UNRELIABLE, estimate.isReliable() ? 0 : 1);
        counters.add(Counter.BLOCKS_WARM, estimate.warmStarted() ? 1 : 0);
        counters.add(Counter.ITERATIONS, estimate.iterations());
        counters.add(Counter.BLOCKS, 1);
    }

    void add(BlockStatistics other) {
        estimateNanos.add(other.estimateNanos);
        latencyNanos.add(other.latencyNanos);
        predictedNmseSum += other.predictedNmseSum;
        noiseVarianceSum += other.noiseVarianceSum;
        carrierOffsetSum += other.carrierOffsetSum;
    }

    // A histogram throws on a value out of its range, and a suspended machine can produce one.
    private static long bounded(long nanos) {
        return Math.max(0, Math.min(nanos, LONGEST_NANOS));
    }
}
