package org.stcs.tools.report;

import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.PipelineReport;
import org.stcs.receiver.counters.Counter;
import org.stcs.replay.report.FindingList;

/** The summary for people. */
public final class TextSummary {
    private static final String NO_WARM_UP =
            "times and allocation include the JIT compiler's start; --speed RATE warms up and gives steady figures";

    private TextSummary() {}

    public static String of(Summary summary) {
        return figures(summary) + of(summary.findings(), summary.hasSeveralStreams());
    }

    public static String of(FindingList findings, boolean severalStreams) {
        return findings.sentences(severalStreams).stream()
                .map(sentence -> line("Finding", "%s", printable(sentence)))
                .collect(Collectors.joining());
    }

    private static String figures(Summary summary) {
        String link = line("Link", "%s", summary.link());
        if (summary.count(Counter.BLOCKS) == 0) {
            return link + line("Blocks", "none estimated") + input(summary);
        }
        PipelineReport report = summary.report();
        return link
                + line(
                        "Estimator",
                        "%s on %s kernels, %.1f iterations a block, noise variance %.3g",
                        summary.settings().algorithm(),
                        report.kernel(),
                        summary.iterationsPerBlock(),
                        report.noiseVariance())
                + blocks(summary)
                + shed(summary)
                + input(summary)
                + (report.carrierOffset() == 0
                        ? ""
                        : line("Offset", "%+.6f cycles a slot removed", report.carrierOffset()))
                + OutputSummary.nmse(summary.outputs(), report.predictedNmseDb())
                + line(
                        "Estimate",
                        "p50 %,.0f us, p99 %,.0f us, max %,.0f us",
                        report.estimateMicros(50),
                        report.estimateMicros(99),
                        report.estimateMicros(100))
                + line(
                        "Latency",
                        "p50 %,.0f us, p99 %,.0f us, p99.9 %,.0f us, max %,.0f us (%s)",
                        report.latencyMicros(50),
                        report.latencyMicros(99),
                        report.latencyMicros(99.9),
                        report.latencyMicros(100),
                        summary.source().fullSpeed() ? "includes queueing at full speed" : "last slot to publication")
                + line("Allocated", "%,.0f bytes a block", summary.allocatedBytesPerBlock())
                + (summary.source().fullSpeed() ? line("Note", "%s", NO_WARM_UP) : "")
                + OutputSummary.text(summary.outputs())
                + baseline(summary.baseline());
    }

    /** Formats a labelled line, with numbers written the same in every locale. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
    public static String line(String label, String format, Object... values) {
        return String.format("%-10s ", label) + String.format(Locale.ROOT, format, values) + "\n";
    }

    /** Replaces control characters, so that text from a file cannot break a line or send commands to the terminal. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?");
    }

    private static String blocks(Summary summary) {
        return line(
                "Blocks",
                "%,d estimated, %,d started warm, %,d unreliable%s%s",
                summary.count(Counter.BLOCKS),
                summary.count(Counter.BLOCKS_WARM),
                summary.count(Counter.BLOCKS_UNRELIABLE),
                ifAny(summary.count(Counter.BLOCKS_PARTIAL), "partial"),
                ifAny(summary.count(Counter.BLOCKS_SHED), "shed"));
    }

    private static String shed(Summary summary) {
        Map<Long, Long> shed = summary.report().blocksShedByStream();
        if (shed.isEmpty() || !summary.hasSeveralStreams()) {
            return "";
        }
        Map.Entry<Long, Long> most = Collections.max(shed.entrySet(), Map.Entry.comparingByValue());
        return line(
                "Shed",
                "%,d to %,d blocks from each of %,d streams, and most from stream %d",
                Collections.min(shed.values()),
                most.getValue(),
                shed.size(),
                most.getKey());
    }

    private static String input(Summary summary) {
        double rate = summary.slotsPerSecond();
        long streams = summary.count(Counter.STREAMS_OPENED);
        String losses = CounterNames.losses(summary::count);
        return line(
                        "Slots",
                        "%,d received%s%s",
                        summary.count(Counter.SLOTS_RECEIVED),
                        Double.isFinite(rate) ? String.format(Locale.ROOT, " at %,.0f a second", rate) : "",
                        streams > 1 ? ", in " + streams + " streams" : "")
                + (losses.isEmpty() ? "" : line("Faults", "%s", losses));
    }

    static String ifAny(long count, String what) {
        return count == 0 ? "" : String.format(Locale.ROOT, ", %,d %s", count, what);
    }

    private static String baseline(@Nullable Summary baseline) {
        TruthScore score = baseline == null ? null : baseline.outputs().score();
        if (baseline == null || score == null) {
            return "";
        }
        OutputReport.Precoded precoded = baseline.outputs().precoded();
        PrecodingScore downlink = precoded == null ? null : precoded.score();
        return line(
                "Baseline",
                "%s: %sNMSE %.2f dB, aligned %.2f dB, SGCS %.3f",
                baseline.settings().algorithm(),
                downlink == null ? "" : OutputSummary.downlink(downlink.estimated) + ", ",
                score.nmseDb(),
                score.alignedNmseDb(),
                score.sgcs());
    }
}
