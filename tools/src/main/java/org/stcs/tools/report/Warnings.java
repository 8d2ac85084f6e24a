package org.stcs.tools.report;

import java.util.ArrayList;
import java.util.List;
import org.stcs.receiver.messaging.MessageAssembler;
import org.stcs.receiver.precoding.PrecodingReport;
import org.stcs.replay.report.FindingList;
import org.stcs.replay.report.RunWarnings;

/** What a user should know about a run that still succeeded. */
public final class Warnings {
    private final List<String> lines = new ArrayList<>();

    private Warnings() {}

    /** Includes the findings, for a run that prints JSON and so shows them nowhere else to a person. */
    public static List<String> of(Summary summary) {
        return of(summary, summary.findings());
    }

    /** Leaves out the findings, since the text summary has them. */
    public static List<String> withoutFindings(Summary summary) {
        return of(summary, FindingList.NONE);
    }

    private static List<String> of(Summary summary, FindingList findings) {
        Warnings warnings = new Warnings();
        warnings.lines.addAll(RunWarnings.ofBlocks(summary.report()));
        warnings.lines.addAll(findings.sentences(summary.hasSeveralStreams()));
        warnings.addOutputs(summary.outputs());
        warnings.lines.addAll(RunWarnings.ofSourceAndSpeed(summary.report(), summary.source(), summary.settings()));
        return warnings.lines;
    }

    public static List<String> of(MessageAssembler.Counts counts) {
        return ofMessages(counts).lines;
    }

    public static List<String> of(MessageAssembler.Counts counts, OutputReport outputs) {
        Warnings warnings = ofMessages(counts);
        warnings.addOutputs(outputs);
        return warnings.lines;
    }

    private static Warnings ofMessages(MessageAssembler.Counts counts) {
        Warnings warnings = new Warnings();
        warnings.count(
                counts.missed,
                "block",
                counts.publisherInterrupted
                        ? "published but missed; a publisher was suspended or overloaded, or lost its driver"
                        : "published but missed, because this subscriber or the network was too slow");
        warnings.count(counts.unended, "publisher", "not heard to end, so more may have been missed");
        warnings.count(counts.malformed, "malformed message", "skipped");
        warnings.count(
                counts.unknownVersion, "message", "of an unknown version skipped; the publisher may be a newer stcs");
        warnings.count(counts.otherShape, "block", "skipped for an N, P or R other than that of the first");
        return warnings;
    }

    private void addOutputs(OutputReport outputs) {
        TruthScore score = outputs.score();
        if (score != null) {
            count(score.zeroBlocks(), "block", "not scored, because the true channel is zero");
            count(score.blocksBeyond(), "block", "not scored, because the truth ends earlier or lacks the stream");
            count(score.surplusBlocks(), "block", "of the truth not used, because the capture is shorter");
        }
        count(outputs.unwritten().skippedBlocks(), "estimate", "not written or scored, because the disk was too slow");
        OutputReport.Precoded precoded = outputs.precoded();
        if (precoded != null) {
            PrecodingReport report = precoded.report();
            count(
                    report.refusedEstimates(),
                    "estimate",
                    "not precoded, because a round holds at most 16 users, or fewer on a large link");
            count(report.lockstepOverflows(), "estimate", "could wait no longer for the other streams of --lockstep");
            PrecodingScore downlink = precoded.score();
            if (downlink != null && downlink.noise().source() == NoiseLevel.Source.ASSUMED) {
                lines.add("the noise could not be measured, so spectral efficiency is for an SNR of "
                        + NoiseLevel.ASSUMED_SNR_DB + " dB; --truth-noise gives the true variance");
            }
            if (report.servedUsers() == 0 && report.unreliableUsers() > 0) {
                lines.add("no estimate was reliable enough to precode with; --keep-unreliable uses them anyway");
            }
        }
        lines.addAll(outputs.warnings());
    }

    private void count(long count, String noun, String rest) {
        RunWarnings.counted(count, noun, rest).ifPresent(lines::add);
    }
}
