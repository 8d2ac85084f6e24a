package org.stcs.tools.report;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.PipelineReport;
import org.stcs.receiver.StreamFinding;
import org.stcs.receiver.counters.Counter;

/**
 * Everything that a run has to say, before it is put into words or JSON.
 *
 * @param baseline the same capture under another algorithm
 */
public record Summary(
        Link link,
        EstimatorSettings settings,
        PipelineReport report,
        Source source,
        Uses uses,
        @Nullable Summary baseline) {
    public Summary beside(Summary other) {
        return new Summary(link, settings, report, source, uses, other);
    }

    /**
     * How the slots came.
     *
     * @param dueSeconds how long a paced replay should have taken, otherwise zero
     * @param fullSpeed whether slots came as fast as they were taken, with no warm-up. Latency then includes queueing.
     * @param findings those of the capture or the decoder
     */
    public record Source(
            double seconds,
            double dueSeconds,
            boolean fullSpeed,
            double allocatedBytesPerBlock,
            List<String> warnings,
            List<StreamFinding> findings) {}

    FindingList findings() {
        return FindingList.merged(source.findings(), report.findings());
    }

    boolean hasSeveralStreams() {
        return count(Counter.STREAMS_OPENED) > 1;
    }

    /** Not finite if no time passed. */
    double slotsPerSecond() {
        return count(Counter.SLOTS_RECEIVED) / source.seconds();
    }

    double allocatedBytesPerBlock() {
        return report.allocatedBytesPerBlock() + source.allocatedBytesPerBlock();
    }

    long count(Counter counter) {
        return report.count(counter);
    }

    double iterationsPerBlock() {
        return (double) count(Counter.ITERATIONS) / count(Counter.BLOCKS);
    }
}
