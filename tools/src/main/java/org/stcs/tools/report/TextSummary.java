package org.stcs.tools.report;

import java.util.Locale;
import org.stcs.receiver.Counter;
import org.stcs.receiver.PipelineReport;

/** The summary for people. */
public final class TextSummary {
    private TextSummary() {}

    public static String of(Summary summary) {
        return line("Link", summary.link().toString())
                + line("Estimator", estimator(summary))
                + line("Blocks", blocks(summary))
                + line("Slots", slots(summary))
                + line("NMSE", nmse(summary))
                + line("Estimate", estimateTime(summary.report()))
                + line("Latency", latency(summary))
                + line(
                        "Allocated",
                        String.format(Locale.ROOT, "%,.0f bytes a block", summary.allocatedBytesPerBlock()));
    }

    private static String line(String label, String text) {
        return String.format(Locale.ROOT, "%-10s %s\n", label, text);
    }

    private static String estimator(Summary summary) {
        return String.format(
                Locale.ROOT,
                "%s on %s kernels, %.1f iterations a block, noise variance %.3g",
                summary.algorithm(),
                summary.report().kernel(),
                summary.iterationsPerBlock(),
                summary.report().noiseVariance());
    }

    private static String blocks(Summary summary) {
        return String.format(
                Locale.ROOT,
                "%,d estimated, %,d started warm, %,d unreliable",
                summary.count(Counter.BLOCKS),
                summary.count(Counter.BLOCKS_WARM),
                summary.count(Counter.BLOCKS_UNRELIABLE));
    }

    private static String slots(Summary summary) {
        return String.format(
                        Locale.ROOT,
                        "%,d received at %,.0f a second",
                        summary.count(Counter.SLOTS_RECEIVED),
                        summary.pace().slotsPerSecond())
                + ifAny(summary.count(Counter.SLOTS_MISSING), "missing")
                + ifAny(summary.count(Counter.SLOTS_LATE), "late")
                + ifAny(summary.count(Counter.SLOTS_DUPLICATE), "duplicate")
                + ifAny(summary.count(Counter.SLOTS_INVALID), "invalid")
                + ifAny(summary.count(Counter.SLOTS_LEFT_OVER), "left over");
    }

    private static String ifAny(long count, String what) {
        return count == 0 ? "" : String.format(Locale.ROOT, ", %,d %s", count, what);
    }

    private static String nmse(Summary summary) {
        String predicted = decibels(summary.report().predictedNmseDb()) + " predicted";
        TruthScore score = summary.score();
        return score == null ? predicted : decibels(score.nmseDb()) + " against the truth, " + predicted;
    }

    private static String decibels(double value) {
        return Double.isNaN(value) ? "none" : String.format(Locale.ROOT, "%.2f dB", value);
    }

    private static String estimateTime(PipelineReport report) {
        return String.format(
                Locale.ROOT,
                "p50 %,.0f us, p99 %,.0f us, max %,.0f us",
                report.estimateMicros(50),
                report.estimateMicros(99),
                report.estimateMicros(100));
    }

    private static String latency(Summary summary) {
        PipelineReport report = summary.report();
        return String.format(
                Locale.ROOT,
                "p50 %,.0f us, p99 %,.0f us, p99.9 %,.0f us, max %,.0f us (%s)",
                report.latencyMicros(50),
                report.latencyMicros(99),
                report.latencyMicros(99.9),
                report.latencyMicros(100),
                summary.pace().isFullSpeed() ? "includes queueing at full speed" : "last slot to publication");
    }
}
