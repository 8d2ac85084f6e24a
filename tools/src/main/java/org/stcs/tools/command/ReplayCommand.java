package org.stcs.tools.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.PipelineReport;
import org.stcs.replay.Captures;
import org.stcs.replay.Player;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.link.LinkFile;
import org.stcs.tools.report.JsonSummary;
import org.stcs.tools.report.ProgressBar;
import org.stcs.tools.report.Summary;
import org.stcs.tools.report.TextSummary;
import org.stcs.tools.report.TruthScore;
import org.stcs.tools.report.Warnings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description = "Estimate the channel of each block in a recorded trace.",
        footer = "%nExample:%n  stcs replay captures/walk --truth captures/walk.truth.npy --speed 14000")
final class ReplayCommand extends Subcommand {
    @Parameters(paramLabel = "CAPTURE", description = "An npy file of shape (blocks, M, P), or a SigMF recording.")
    private Path capturePath = Path.of("");

    @Option(names = "--link", paramLabel = "FILE", description = "JSON or YAML. Needed unless the capture carries one.")
    private @Nullable Path linkPath;

    @Option(names = "--truth", paramLabel = "CHANNELS.npy", description = "True channels (blocks, P, N), for the NMSE.")
    private @Nullable Path truthPath;

    @Option(names = "--score-from", paramLabel = "BLOCK", description = "Leave earlier blocks out of the NMSE.")
    private long firstScoredBlock;

    @Option(names = "--speed", paramLabel = "max|RATE", description = "Slots a second. Default: max.")
    private String speed = "max";

    @Mixin
    private EstimationOptions estimation = new EstimationOptions();

    @Option(names = "--out", paramLabel = "ESTIMATES.npy", description = "Write the estimates, shape (blocks, P, N).")
    private @Nullable Path outPath;

    @Option(names = "--json", description = "Print the summary as one JSON object.")
    private boolean json;

    @Override
    void run() throws IOException, InterruptedException {
        String algorithm = fromOptions(estimation::algorithm);
        EstimatorSettings settings = fromOptions(estimation::settings);
        double rate = slotsPerSecond();
        if (firstScoredBlock != 0 && (truthPath == null || firstScoredBlock < 0)) {
            throw badUsage("--score-from needs --truth, and a block from 0 on");
        }
        Summary summary;
        try (Capture capture = Captures.open(capturePath, linkPath == null ? null : LinkFile.read(linkPath));
                TruthScore score = truthPath == null ? null : TruthScore.open(truthPath, capture, firstScoredBlock);
                EstimateSinks sinks = new EstimateSinks(capture.link(), score, outPath, inputs(capture))) {
            summary = replay(capture, sinks, algorithm, settings, rate);
        }
        out().print(json ? JsonSummary.of(summary) : TextSummary.of(summary));
        out().flush();
        Warnings.of(summary).forEach(warning -> Messages.print(err(), "warning: " + warning));
    }

    private Summary replay(
            Capture capture, EstimateSinks sinks, String algorithm, EstimatorSettings settings, double rate)
            throws IOException, InterruptedException {
        Player player = new Player(capture, rate);
        try (ProgressBar bar = ProgressBar.onTerminal(err());
                Pipeline pipeline = Pipeline.start(capture.link(), settings)) {
            sinks.attachTo(pipeline);
            bar.follow(player::progress);
            long startNanos = System.nanoTime();
            player.play(pipeline, sinks::hasFailed);
            PipelineReport report = pipeline.finish();
            double seconds = (System.nanoTime() - startNanos) / 1e9;
            sinks.commit();
            return new Summary(
                    capture.link(),
                    algorithm,
                    settings,
                    report,
                    new Summary.Pace(rate, capture.slotSpan(), seconds),
                    report.allocatedBytesPerBlock() + player.allocatedBytesPerBlock(),
                    sinks.score());
        }
    }

    private List<Path> inputs(Capture capture) {
        return Stream.concat(capture.files().stream(), Stream.of(linkPath, truthPath))
                .filter(Objects::nonNull)
                .toList();
    }

    private double slotsPerSecond() {
        if (speed.equalsIgnoreCase("max")) {
            return Double.POSITIVE_INFINITY;
        }
        if (!speed.matches("\\d*\\.?\\d+([eE][-+]?\\d+)?") || Double.parseDouble(speed) == 0) {
            throw badUsage("--speed must be max or a positive number of slots a second, but is '" + speed + "'");
        }
        return Double.parseDouble(speed);
    }
}
