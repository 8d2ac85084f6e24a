package org.stcs.receiver;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stcs.annotation.Internal;
import org.stcs.estimator.diagnosis.Cause;
import org.stcs.estimator.diagnosis.Diagnosis;
import org.stcs.estimator.diagnosis.Finding;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;

/** What a finished pipeline did. Means are NaN, and times zero, if it estimated no block. */
public final class PipelineReport {
    private static final double NANOS_PER_MICRO = 1e3;

    private final String kernel;
    private final Counters counters;
    private final BlockStatistics statistics;
    private final List<Diagnosis> diagnoses;
    private @Nullable Cause cause;
    private boolean diagnosed;
    private final double allocatedBytesPerBlock;

    PipelineReport(
            String kernel,
            Counters counters,
            BlockStatistics statistics,
            List<Diagnosis> diagnoses,
            double allocatedBytesPerBlock) {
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

    /** From a block's last slot entering the ring to its estimate being published, at a percentile from 0 to 100. */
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

    /** On the estimator's thread, from the end of the first block on. NaN if the JVM does not count allocation. */
    public double allocatedBytesPerBlock() {
        return allocatedBytesPerBlock;
    }

    /**
     * Blocks in which motion that the algorithm does not model added notably to the error.
     *
     * @hidden
     */
    @Internal
    public long movingBlocks() {
        return statistics.movingBlocks;
    }

    /**
     * What was noticed about each stream's slots. The first call works it out.
     *
     * @hidden
     */
    @Internal
    public List<StreamFinding> findings() {
        return showsMotion()
                ? List.of(new StreamFinding(
                        0,
                        new Finding(
                                Finding.Kind.MOTION,
                                "the channel moves within a block",
                                "--algorithm stcs-plus, or a shorter training_length")))
                : List.of();
    }

    /**
     * Whether those are more than a tenth of all, which chance does not explain.
     *
     * @hidden
     */
    @Internal
    public boolean showsMotion() {
        return 10 * movingBlocks() > count(Counter.BLOCKS);
    }

    /**
     * Why blocks were unreliable, if that can be told. The first call works it out.
     *
     * @hidden
     */
    @Internal
    public synchronized Optional<Cause> likelyCause() {
        long unreliable = count(Counter.BLOCKS_UNRELIABLE);
        if (unreliable > 0 && showsMotion() && 2 * movingBlocks() > unreliable) {
            return Optional.of(new Cause(Cause.Kind.MOTION, "motion within a block"));
        }
        if (!diagnosed) {
            cause = diagnoses.stream()
                    .flatMap(diagnosis -> diagnosis.cause().stream())
                    .findFirst()
                    .orElse(null);
            diagnosed = true;
        }
        return Optional.ofNullable(cause);
    }
}
