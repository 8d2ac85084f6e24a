package org.stcs.io;

import java.util.List;
import java.util.stream.Stream;
import org.stcs.annotation.Internal;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.receiver.PipelineReport;
import org.stcs.receiver.counters.Counter;
import org.stcs.replay.report.FindingList;
import org.stcs.replay.report.RunWarnings;
import org.stcs.replay.report.SourceReport;

/** What a finished receiver did. The first call for findings or warnings may work for a second, to explain poor blocks. */
public final class ReceiverReport {
    private final PipelineReport pipeline;
    private final SourceReport source;
    private final EstimatorSettings settings;
    private final List<String> earlyWarnings;
    private final List<String> failures;

    ReceiverReport(
            PipelineReport pipeline,
            SourceReport source,
            EstimatorSettings settings,
            List<String> earlyWarnings,
            List<String> failures) {
        this.pipeline = pipeline;
        this.source = source;
        this.settings = settings;
        this.earlyWarnings = List.copyOf(earlyWarnings);
        this.failures = failures;
    }

    public long count(Counter counter) {
        return pipeline.count(counter);
    }

    /** Quality and times. For a capture at full speed, times and allocation include the JIT compiler's start. */
    public PipelineReport pipeline() {
        return pipeline;
    }

    /** At most one for each stream and kind, and none for a clean input. */
    public List<Finding> findings() {
        return FindingList.merged(source.findings(), pipeline.findings()).all().stream()
                .map(Finding::new)
                .toList();
    }

    /**
     * Lines for people, in words that may change: a warm-up that gave up, unreliable blocks with their likely cause,
     * malformed datagrams, an incomplete journal, consumers that threw, and the like.
     */
    public List<String> warnings() {
        return Stream.of(
                        earlyWarnings,
                        RunWarnings.ofBlocks(pipeline),
                        RunWarnings.ofSourceAndSpeed(pipeline, source, settings),
                        failures)
                .flatMap(List::stream)
                .toList();
    }

    /**
     * Not API.
     *
     * @hidden
     */
    @Internal
    public SourceReport source() {
        return source;
    }
}
