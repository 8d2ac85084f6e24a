package org.stcs.tools.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.replay.ChannelFile;
import org.stcs.replay.capture.Capture;
import org.stcs.tools.output.OutputNames;
import org.stcs.tools.report.JsonSummary;
import org.stcs.tools.report.NoiseLevel;
import org.stcs.tools.report.NoiseMeter;
import org.stcs.tools.report.Summary;
import org.stcs.tools.report.TextSummary;
import org.stcs.tools.report.Truth;
import org.stcs.tools.report.Warnings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what to do with estimates, and how to sum a run up. */
final class OutputOptions {
    @Option(
            names = "--out",
            paramLabel = "ESTIMATES.npy",
            description = "Write the estimates, shape (blocks, [R,] P, N), as npy or, if named .mat, as MAT."
                    + " {stream} in the name gives a file for each.")
    @Nullable
    Path estimates;

    @Option(
            names = "--block-log",
            paramLabel = "BLOCKS.csv",
            description = "Write each estimate's stream, block, rows used, predicted NMSE and latency.")
    @Nullable
    Path blockLog;

    @Option(
            names = "--paths",
            paramLabel = "PATHS.jsonl",
            description = "Write the paths that stcs-plus has found, and its predicted error for each subcarrier.")
    @Nullable
    Path paths;

    @Option(
            names = "--truth",
            paramLabel = "CHANNELS.npy",
            description = "True channels, shape ([users,] blocks, [R,] P, N), to score against.")
    @Nullable
    Path truth;

    @Mixin
    private TruthOptions truthReading = new TruthOptions();

    @Option(names = "--score-from", paramLabel = "BLOCK", description = "Leave earlier blocks out of the NMSE.")
    long firstScoredBlock;

    @Mixin
    PrecodingOptions precoding = new PrecodingOptions();

    @Option(
            names = "--aeron-dir",
            paramLabel = "DIR",
            description = "Of a running media driver. Default: an embedded one.")
    @Nullable
    Path aeronDirectory;

    @Option(names = "--json", description = "Print the summary as one JSON object.")
    boolean json;

    /** See {@link PrecodingOptions#check}. */
    void check(Subcommand command, boolean receivesWeights) {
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
        if (paths != null && receivesWeights) {
            throw command.badUsage("--paths is for replay and receive, since published estimates carry no paths");
        }
        checkDistinctFiles(command);
        command.checkOptions(() -> precoding.check(receivesWeights));
    }

    private void checkDistinctFiles(Subcommand command) {
        List<Path> files = files();
        for (int i = 0; i < files.size(); i++) {
            for (Path earlier : files.subList(0, i)) {
                if (OutputNames.mayCoincide(earlier, files.get(i))) {
                    throw command.badUsage(
                            "two of --out, --block-log, --paths, --weights and --weights-log name the same file");
                }
            }
        }
    }

    List<Path> files() {
        return Stream.of(estimates, blockLog, paths, precoding.weights, precoding.weightsLog)
                .flatMap(Stream::ofNullable)
                .toList();
    }

    @Nullable
    ChannelFile openTruth(Link link) throws IOException {
        return truth == null ? null : ChannelFile.open(truth, link, truthReading.read(truth));
    }

    /** The best level that is to be had. Only a replay has a capture to measure it from. */
    NoiseLevel noiseLevel(Link link, Truth channels, @Nullable Capture capture) throws IOException {
        if (truthReading.noiseVariance != null) {
            return new NoiseLevel(truthReading.noiseVariance, NoiseLevel.Source.GIVEN);
        }
        if (link.noiseVariance().isPresent()) {
            return new NoiseLevel(link.noiseVariance().getAsDouble() / link.pilotPower(), NoiseLevel.Source.LINK);
        }
        Optional<NoiseLevel> measured = capture == null ? Optional.empty() : NoiseMeter.measure(capture, channels);
        return measured.isPresent() ? measured.get() : NoiseMeter.assume(link, channels);
    }

    /** For a baseline: the same precoder, and no file of its own. */
    OutputOptions forScoring() {
        OutputOptions copy = new OutputOptions();
        copy.precoding = precoding.forScoring();
        return copy;
    }

    void print(Subcommand command, Summary summary) throws IOException {
        if (json) {
            command.print(JsonSummary.of(summary), Warnings.of(summary));
        } else {
            command.print(TextSummary.of(summary), Warnings.withoutFindings(summary));
        }
        summary.uses().unwritten().throwIfFailed();
    }
}
