package org.stcs.tools.report;

import static org.stcs.tools.report.JsonSummary.finite;
import static org.stcs.tools.report.TextSummary.line;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import org.HdrHistogram.Histogram;
import org.stcs.receiver.precoding.PrecodingReport;
import org.stcs.tools.timing.Times;

/** The part of a summary that every command with estimates has: their score, their precoding and their publication. */
final class OutputSummary {
    private OutputSummary() {}

    static void putInto(ObjectNode root, OutputReport outputs) {
        TruthScore score = outputs.score();
        if (score != null) {
            root.put("nmse_db", finite(score.nmseDb()))
                    .put("aligned_nmse_db", finite(score.alignedNmseDb()))
                    .put("sgcs", finite(score.sgcs()))
                    .put("scored_blocks", score.scoredBlocks());
        }
        OutputReport.Precoded precoded = outputs.precoded();
        if (precoded != null) {
            putPrecoding(root.putObject("precoding"), precoded);
        }
        for (OutputReport.Published each : outputs.published()) {
            root.withArrayProperty("published")
                    .addObject()
                    .put("channel", each.channel())
                    .put("content", each.content())
                    .put("sent", each.sent())
                    .put("unsent", each.unsent());
        }
    }

    private static void putPrecoding(ObjectNode node, OutputReport.Precoded precoded) {
        PrecodingReport report = precoded.report();
        node.put("precoder", report.kind().text())
                .put("rounds", report.rounds())
                .put("users_per_round", finite((double) report.servedUsers() / report.rounds()))
                .put("unreliable_users", report.unreliableUsers())
                .put("stale_users", report.staleUsers())
                .put("unseated_blocks", report.refusedEstimates())
                .put("skipped_blocks", precoded.skipped());
        putMicros(node.putObject("precode_us"), report.precodeNanos());
        PrecodingScore score = precoded.score();
        if (score != null) {
            node.put("beamforming_gain_db", finite(score.estimated.gainDb()))
                    .put("perfect_beamforming_gain_db", finite(score.perfect.gainDb()))
                    .put("sum_spectral_efficiency", finite(score.estimated.sumSpectralEfficiency()))
                    .put("perfect_sum_spectral_efficiency", finite(score.perfect.sumSpectralEfficiency()))
                    .put("noise_variance", score.noise().variance())
                    .put("noise_source", score.noise().source().key());
        }
    }

    static void putMicros(ObjectNode node, Histogram nanos) {
        node.put("p50", Times.micros(nanos, 50))
                .put("p99", Times.micros(nanos, 99))
                .put("p999", Times.micros(nanos, 99.9))
                .put("max", Times.micros(nanos, 100));
    }

    static String micros(Histogram nanos) {
        return String.format(
                Locale.ROOT,
                "p50 %,.0f us, p99 %,.0f us, max %,.0f us",
                Times.micros(nanos, 50),
                Times.micros(nanos, 99),
                Times.micros(nanos, 100));
    }

    static String nmse(OutputReport outputs, double predictedDb) {
        TruthScore score = outputs.score();
        return score == null || score.scoredBlocks() == 0
                ? line("NMSE", "%.2f dB predicted", predictedDb)
                : line("NMSE", "%.2f dB against the truth, %.2f dB predicted", score.nmseDb(), score.predictedNmseDb())
                        + line(
                                "Aligned",
                                "%.2f dB with the best common phase, SGCS %.3f",
                                score.alignedNmseDb(),
                                score.sgcs());
    }

    static String text(OutputReport outputs) {
        StringBuilder text = new StringBuilder();
        for (OutputReport.Published each : outputs.published()) {
            text.append(line(
                    "Published",
                    "%,d %s on %s%s",
                    each.sent(),
                    each.content(),
                    each.channel(),
                    TextSummary.ifAny(each.unsent(), "more were not sent")));
        }
        OutputReport.Precoded precoded = outputs.precoded();
        if (precoded == null || precoded.report().rounds() == 0) {
            return text.toString();
        }
        PrecodingReport report = precoded.report();
        text.append(line(
                "Precoder",
                "%s, %,d rounds of %.1f users%s%s%s; %s",
                report.kind().text(),
                report.rounds(),
                (double) report.servedUsers() / report.rounds(),
                TextSummary.ifAny(report.unreliableUsers(), "left out as unreliable"),
                TextSummary.ifAny(report.staleUsers(), "gone stale"),
                TextSummary.ifAny(precoded.skipped(), "estimates skipped"),
                micros(report.precodeNanos())));
        PrecodingScore score = precoded.score();
        if (score != null && !Double.isNaN(score.perfect.gainDb())) {
            text.append(line("Downlink", "%s", downlink(score.estimated)))
                    .append(line("Perfect", "%s", downlink(score.perfect)))
                    .append(line(
                            "Noise",
                            "variance %.3g for both, %s",
                            score.noise().variance(),
                            score.noise().source().description));
        }
        return text.toString();
    }

    static String downlink(Downlink downlink) {
        return Double.isNaN(downlink.gainDb())
                ? "nobody served"
                : String.format(
                        Locale.ROOT,
                        "sum spectral efficiency %.2f bit/s/Hz, beamforming gain %.2f dB",
                        downlink.sumSpectralEfficiency(),
                        downlink.gainDb());
    }
}
