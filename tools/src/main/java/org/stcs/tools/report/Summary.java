package org.stcs.tools.report;

import org.jspecify.annotations.Nullable;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.Counter;
import org.stcs.receiver.PipelineReport;

/** Everything that a run has to say, before it is put into words or JSON. */
public record Summary(
        Link link,
        String algorithm,
        EstimatorSettings settings,
        PipelineReport report,
        Pace pace,
        double allocatedBytesPerBlock,
        @Nullable TruthScore score) {

    /** How long that many slots took. The rate that was asked for is infinite at full speed. */
    public record Pace(double askedSlotsPerSecond, long slots, double seconds) {
        double slotsPerSecond() {
            return slots / seconds;
        }

        boolean isFullSpeed() {
            return Double.isInfinite(askedSlotsPerSecond);
        }
    }

    long count(Counter counter) {
        return report.count(counter);
    }

    double iterationsPerBlock() {
        return (double) count(Counter.ITERATIONS) / count(Counter.BLOCKS);
    }
}
