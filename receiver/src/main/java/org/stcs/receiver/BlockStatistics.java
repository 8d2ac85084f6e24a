package org.stcs.receiver;

import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.SingleWriterRecorder;
import org.agrona.collections.Long2LongCounterMap;
import org.stcs.estimator.Estimate;
import org.stcs.receiver.assembly.Block;
import org.stcs.receiver.assembly.StreamEntry;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;

/** Times and quality, gathered block by block on the estimator's thread in constant memory. */
final class BlockStatistics {
    private static final long LONGEST_NANOS = TimeUnit.HOURS.toNanos(1);
    private static final int SIGNIFICANT_DIGITS = 3;

    /** A worker names this many streams whose blocks it shed. Any further ones count only in the total. */
    private static final int MAX_SHED_STREAMS = 2048;

    final Histogram estimateNanos = new Histogram(LONGEST_NANOS, SIGNIFICANT_DIGITS);
    final Histogram latencyNanos = new Histogram(LONGEST_NANOS, SIGNIFICANT_DIGITS);
    double predictedNmseSum;
    double noiseVarianceSum;
    double carrierOffsetSum;
    long blocksCutShort;

    /** The shed blocks of each stream id. The map is large enough never to grow on a worker's thread. */
    final Long2LongCounterMap blocksShed = new Long2LongCounterMap(2 * MAX_SHED_STREAMS, 0.6f, 0);

    /** A second record of the latencies, which another thread can read during the run without making the worker wait. */
    final SingleWriterRecorder recentLatencyNanos = new SingleWriterRecorder(LONGEST_NANOS, SIGNIFICANT_DIGITS);

    void record(Publication publication, Block block, long estimatorNanos, Counters counters) {
        Estimate estimate = publication.estimate();
        estimateNanos.recordValue(bounded(estimatorNanos));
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

    void recordShed(StreamEntry place, Block block) {
        place.counters().add(Counter.SLOTS_SHED, block.rows());
        place.counters().add(Counter.BLOCKS_SHED, 1);
        if (blocksShed.size() < MAX_SHED_STREAMS || blocksShed.containsKey(place.stream())) {
            blocksShed.incrementAndGet(place.stream());
        }
    }

    void add(BlockStatistics other) {
        other.blocksShed.forEach(blocksShed::addAndGet);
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
