package org.stcs.tools.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.messaging.AeronUri;
import org.stcs.replay.file.BadInputException;
import org.stcs.tools.output.OutputNames;
import org.stcs.tools.report.JsonSummary;
import org.stcs.tools.report.Summary;
import org.stcs.tools.report.TextSummary;
import org.stcs.tools.report.Warnings;
import org.stcs.tools.run.OutputSettings;
import org.stcs.tools.run.TruthSettings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what to do with the estimates, and how to print the summary. */
final class OutputOptions {
    @Option(
            names = "--out",
            paramLabel = "ESTIMATES.npy",
            description = "Write the estimates, shape (blocks, [R,] P, N), as npy or, if named .mat, as MAT."
                    + " {stream} in the name gives a file for each.")
    private @Nullable Path estimates;

    @Option(
            names = "--block-log",
            paramLabel = "BLOCKS.csv",
            description = "Write each estimate's stream, block, rows used, predicted NMSE and latency.")
    private @Nullable Path blockLog;

    @Option(
            names = "--paths",
            paramLabel = "PATHS.jsonl",
            description = "Write the paths that stcs-plus has found, and its predicted error for each subcarrier.")
    private @Nullable Path paths;

    @Option(
            names = "--truth",
            paramLabel = "CHANNELS.npy",
            description = "True channels, shape ([users,] blocks, [R,] P, N), to score against.")
    private @Nullable Path truth;

    @Mixin
    private TruthOptions truthReading = new TruthOptions();

    @Option(names = "--score-from", paramLabel = "BLOCK", description = "Leave earlier blocks out of the NMSE.")
    private long firstScoredBlock;

    @Mixin
    private PrecodingOptions precoding = new PrecodingOptions();

    @Option(
            names = "--aeron-dir",
            paramLabel = "DIR",
            description = "Of a running media driver. Default: an embedded one.")
    private @Nullable Path aeronDirectory;

    @Option(names = "--json", description = "Print the summary as one JSON object.")
    boolean json;

    /**
     * Checks these options, and returns what they ask for.
     *
     * @param subscribes whether the command takes published messages, which may hold weights but hold no paths
     * @param channels those on which the estimates are published
     */
    OutputSettings settings(Subcommand command, boolean subscribes, Supplier<List<AeronUri>> channels)
            throws BadInputException {
        check(command, subscribes);
        OutputSettings settings = new OutputSettings(
                estimates,
                blockLog,
                paths,
                truth == null
                        ? null
                        : new TruthSettings(
                                truth, truthReading.read(truth), firstScoredBlock, truthReading.noiseVariance),
                command.fromOptions(() -> precoding.settings(subscribes)),
                command.fromOptions(channels),
                aeronDirectory);
        checkDistinctFiles(command, settings.files());
        return settings;
    }

    private void check(Subcommand command, boolean subscribes) {
        if (firstScoredBlock != 0 && (truth == null || firstScoredBlock < 0)) {
            throw command.badUsage("--score-from needs --truth, and a block from 0 on");
        }
        Double noise = truthReading.noiseVariance;
        if (noise != null && (truth == null || command.fromOptions(() -> precoding.kind() == null))) {
            throw command.badUsage("--truth-noise needs --truth and --precoder");
        }
        if (noise != null && !(noise > 0 && Double.isFinite(noise))) {
            throw command.badUsage("--truth-noise must be positive and finite");
        }
        if (paths != null && subscribes) {
            throw command.badUsage("--paths is for replay and receive, since published estimates carry no paths");
        }
    }

    private static void checkDistinctFiles(Subcommand command, List<Path> files) {
        for (int i = 0; i < files.size(); i++) {
            for (Path earlier : files.subList(0, i)) {
                if (OutputNames.mayCoincide(earlier, files.get(i))) {
                    throw command.badUsage(
                            "two of --out, --block-log, --paths, --weights and --weights-log name the same file");
                }
            }
        }
    }

    void print(Subcommand command, Summary summary) throws IOException {
        if (json) {
            command.print(JsonSummary.of(summary), Warnings.of(summary));
        } else {
            command.print(TextSummary.of(summary), Warnings.withoutFindings(summary));
        }
        summary.outputs().unwritten().throwIfFailed();
    }
}
