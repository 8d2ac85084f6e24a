package org.stcs.tools.report;

import org.jspecify.annotations.Nullable;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.io.ReceiverReport;
import org.stcs.receiver.PipelineReport;
import org.stcs.receiver.counters.Counter;
import org.stcs.replay.report.FindingList;
import org.stcs.replay.report.SourceReport;

/**
 * The results of a run, before they are put into words or JSON.
 *
 * @param baseline the same capture under another algorithm
 */
public record Summary(
        Link link,
        EstimatorSettings settings,
        PipelineReport report,
        SourceReport source,
        OutputReport outputs,
        @Nullable Summary baseline) {
    public static Summary of(ReceiverReport run, Link link, EstimatorSettings settings, OutputReport outputs) {
        return new Summary(link, settings, run.pipeline(), run.source(), outputs, null);
    }

    public Summary withBaseline(Summary other) {
        return new Summary(link, settings, report, source, outputs, other);
    }

    FindingList findings() {
        return FindingList.merged(source.findings(), report.findings());
    }

    boolean hasSeveralStreams() {
        return count(Counter.STREAMS_OPENED) > 1;
    }

    /** The result is not finite if no time passed. */
    double slotsPerSecond() {
        return source.slotsPerSecond(report);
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
