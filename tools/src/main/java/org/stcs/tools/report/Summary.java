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
 * Everything that a run has to say, before it is put into words or JSON.
 *
 * @param baseline the same capture under another algorithm
 */
public record Summary(
        Link link,
        EstimatorSettings settings,
        PipelineReport report,
        SourceReport source,
        Uses uses,
        @Nullable Summary baseline) {
    public static Summary of(ReceiverReport run, Link link, EstimatorSettings settings, Uses uses) {
        return new Summary(link, settings, run.pipeline(), run.source(), uses, null);
    }

    public Summary withBaseline(Summary other) {
        return new Summary(link, settings, report, source, uses, other);
    }

    FindingList findings() {
        return FindingList.merged(source.findings(), report.findings());
    }

    boolean hasSeveralStreams() {
        return count(Counter.STREAMS_OPENED) > 1;
    }

    /** Not finite if no time passed. */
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
