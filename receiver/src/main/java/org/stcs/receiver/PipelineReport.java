package org.stcs.receiver;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.stcs.annotation.Internal;
import org.stcs.estimator.diagnosis.Cause;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;

/** What a finished pipeline did. Means are NaN, and times zero, if it estimated no block. */
public final class PipelineReport {
    private static final double NANOS_PER_MICRO = 1e3;

    private final String kernel;
    private final Counters counters;
    private final BlockStatistics statistics;
    private final StreamDiagnoses diagnoses;
    private boolean diagnosed;
    private final double allocatedBytesPerBlock;
    private final List<String> warnings;

    PipelineReport(
            String kernel,
            Counters counters,
            BlockStatistics statistics,
            StreamDiagnoses diagnoses,
            double allocatedBytesPerBlock,
            List<String> warnings) {
        this.warnings = warnings;
        this.kernel = kernel;
        this.counters = counters;
        this.statistics = statistics;
        this.diagnoses = diagnoses;
        this.allocatedBytesPerBlock = allocatedBytesPerBlock;
    }

    /** {@code scalar}, or {@code simd} followed by the vector width in bits. */
    public String kernel() {
        return kernel;
    }

    public long count(Counter counter) {
        return counters.get(counter);
    }

    /** The mean over blocks of the predicted NMSE, in dB. */
    public double predictedNmseDb() {
        return 10 * Math.log10(statistics.predictedNmseSum / count(Counter.BLOCKS));
    }

    /** The mean over blocks of the learned noise variance. */
    public double noiseVariance() {
        return statistics.noiseVarianceSum / count(Counter.BLOCKS);
    }

    /** The mean over blocks of the carrier offset that was removed, in cycles per slot. */
    public double carrierOffset() {
        return statistics.carrierOffsetSum / count(Counter.BLOCKS);
    }

    /** The estimator's time for one block, at a percentile from 0 to 100, to three digits. */
    public double estimateMicros(double percentile) {
        return statistics.estimateNanos.getValueAtPercentile(percentile) / NANOS_PER_MICRO;
    }

    /** From a block's last slot being received to its estimate being published, at a percentile from 0 to 100. */
    public double latencyMicros(double percentile) {
        return statistics.latencyNanos.getValueAtPercentile(percentile) / NANOS_PER_MICRO;
    }

    /**
     * Blocks whose time budget ran out before they had converged.
     *
     * @hidden
     */
    @Internal
    public long blocksCutShort() {
        return statistics.blocksCutShort;
    }

    /**
     * How many blocks were shed, for each stream id that had any.
     *
     * @hidden
     */
    @Internal
    public NavigableMap<Long, Long> blocksShedByStream() {
        NavigableMap<Long, Long> shed = new TreeMap<>();
        statistics.blocksShed.forEach(shed::put);
        return shed;
    }

    /** On the estimator's thread, from the end of the first block on. NaN if the JVM does not count allocation. */
    public double allocatedBytesPerBlock() {
        return allocatedBytesPerBlock;
    }

    /** A line if the warm-up gave up, in words that may change. */
    public List<String> warnings() {
        return warnings;
    }

    /**
     * The faults found in each stream's signal. The first call runs the diagnosis.
     *
     * @hidden
     */
    @Internal
    public List<StreamFinding> findings() {
        return studied().findings();
    }

    /**
     * Why blocks were unreliable, if that is known. The first call runs the diagnosis.
     *
     * @hidden
     */
    @Internal
    public Optional<Cause> likelyCause() {
        return studied().cause();
    }

    private synchronized StreamDiagnoses studied() {
        if (!diagnosed) {
            diagnoses.study();
            diagnosed = true;
        }
        return diagnoses;
    }
}
