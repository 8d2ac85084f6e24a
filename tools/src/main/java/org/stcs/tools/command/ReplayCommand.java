package org.stcs.tools.command;

import java.io.IOException;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.PipelineMode;
import org.stcs.receiver.PipelineReport;
import org.stcs.receiver.SourcePort;
import org.stcs.replay.Playback;
import org.stcs.replay.Player;
import org.stcs.replay.SlotSink;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.file.BadInputException;
import org.stcs.tools.report.ProgressBar;
import org.stcs.tools.report.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "replay",
        description = {
            "Estimate the channel of each block in a recorded trace.",
            "The default speed is max. A journal is estimated with the options of its live run, unless others are given."
        },
        footer = "%nExample:%n  stcs replay captures/walk --truth captures/walk.truth.npy --speed 14000")
final class ReplayCommand extends Subcommand {
    @Mixin
    private CaptureOptions input = new CaptureOptions();

    @Mixin
    private PlaybackOptions playing = new PlaybackOptions();

    @Mixin
    private EstimationOptions estimation = new EstimationOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Override
    void run() throws IOException, InterruptedException {
        output.check(this);
        Summary summary;
        try (Capture capture = input.open();
                EstimateSinks sinks =
                        new EstimateSinks(output, capture.link(), capture.slotSpan(), input.files(capture))) {
            summary = replay(capture, sinks);
        }
        output.print(this, summary);
    }

    private Summary replay(Capture capture, EstimateSinks sinks) throws IOException, InterruptedException {
        EstimatorSettings settings =
                fromOptions(() -> estimation.settings(capture.settings().orElse(EstimatorSettings.defaults())));
        Playback playback = fromOptions(() -> playing.playback(capture, "max"));
        Player player = new Player(capture, playback);
        try (ProgressBar bar = ProgressBar.onTerminal(err());
                Pipeline pipeline = Pipeline.start(capture.link(), settings, PipelineMode.lossless(capture.rules()))) {
            sinks.attachTo(pipeline);
            bar.follow(player::progress);
            long startNanos = System.nanoTime();
            player.play(new Feed(pipeline.port(), sinks));
            capture.countDatagrams(pipeline.port().counters());
            PipelineReport report = pipeline.finish();
            double seconds = (System.nanoTime() - startNanos) / 1e9;
            if (player.slotsPlayed() == 0 && playing.selects()) {
                throw new BadInputException(input.path(), playing.emptiness());
            }
            sinks.commit();
            Summary.Source source = new Summary.Source(
                    seconds,
                    player.dueSeconds(),
                    playback.isFullSpeed(),
                    player.allocatedBytesPerBlock(),
                    capture.warnings());
            return new Summary(capture.link(), settings, report, source, sinks.score(), sinks.missed());
        }
    }

    private record Feed(SourcePort port, EstimateSinks sinks) implements SlotSink {
        @Override
        public void put(int stream, long slot, long arrivalNanos, float[] samples) throws InterruptedException {
            port.put(stream, slot, arrivalNanos, samples, 0);
        }

        @Override
        public void silentUntil(long arrivalNanos) {
            port.silentUntil(arrivalNanos);
        }

        @Override
        public boolean wantsMore() {
            return !sinks.hasFailed();
        }
    }
}
