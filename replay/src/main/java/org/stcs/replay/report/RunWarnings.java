package org.stcs.replay.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.receiver.PipelineReport;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;

/** What a user should know about the input and the speed of a run that still succeeded. */
public final class RunWarnings {
    /**
     * A paced run has fallen behind if it overruns by more than this share of its length plus {@link #LATE_SECONDS}.
     */
    private static final double LATE_SHARE = 0.05;

    private static final double LATE_SECONDS = 0.1;

    private RunWarnings() {}

    public static List<String> ofBlocks(PipelineReport report) {
        String cause = report.likelyCause()
                .map(likely -> "; likely cause: " + likely.advice())
                .orElse("");
        return Stream.of(
                        counted(
                                report.count(Counter.SLOTS_LEFT_OVER),
                                "slot",
                                "left over after the last whole block, and not estimated"),
                        counted(
                                report.count(Counter.SLOTS_INVALID),
                                "slot",
                                "left out for holding NaN, infinity or values beyond 1e30"),
                        counted(report.count(Counter.BLOCKS_UNRELIABLE), "block", "flagged as unreliable" + cause))
                .flatMap(Optional::stream)
                .toList();
    }

    public static List<String> ofSourceAndSpeed(
            PipelineReport report, SourceReport source, EstimatorSettings settings) {
        List<String> lines = new ArrayList<>();
        Counters.MALFORMED.stream()
                .filter(cause -> report.count(cause) > 0)
                .forEach(cause -> lines.add(ofCounter(cause, report.count(cause))));
        lines.addAll(source.warnings());
        if (source.dueSeconds() > 0 && source.seconds() > (1 + LATE_SHARE) * source.dueSeconds() + LATE_SECONDS) {
            lines.add("the replay fell behind --speed, and reached " + Math.round(source.slotsPerSecond(report))
                    + " slots a second; no slot was dropped");
        }
        if (!settings.scalarKernel() && report.kernel().equals("scalar")) {
            lines.add("the slower scalar kernels ran: the vector ones need a CPU with fused multiply-add, and"
                    + " perhaps STCS_JAVA_OPTS=--add-modules=jdk.incubator.vector");
        }
        return lines;
    }

    /** Formats a counter, as in "malformed datagrams of an unknown version: 3". */
    public static String ofCounter(Counter counter, long count) {
        String kind = Counters.MALFORMED.contains(counter) ? "malformed " : "";
        String description = counter.description();
        return kind + Character.toLowerCase(description.charAt(0)) + description.substring(1) + ": " + count;
    }

    /** Formats a count, as in "3 slots left over". A count of zero gives nothing. */
    public static Optional<String> counted(long count, String noun, String rest) {
        return count > 0 ? Optional.of(count + " " + noun + (count == 1 ? " " : "s ") + rest) : Optional.empty();
    }
}
