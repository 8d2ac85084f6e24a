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

/**
 * The results of a finished run. The first call for findings or warnings may take a second, because it diagnoses poor
 * blocks.
 */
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

    /**
     * Estimate quality and timings. For a capture at full speed, timings and allocation include the JIT compiler's
     * warm-up.
     */
    public PipelineReport pipeline() {
        return pipeline;
    }

    /** Returns at most one finding for each stream and kind, and none for a clean input. */
    public List<Finding> findings() {
        return FindingList.merged(source.findings(), pipeline.findings()).all().stream()
                .map(Finding::new)
                .toList();
    }

    /**
     * Returns warnings for the user: an unfinished warm-up, unreliable blocks with their likely cause, malformed
     * datagrams, an incomplete journal, consumers that threw, and the like. The wording may change between releases.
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
