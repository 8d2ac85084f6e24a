package org.stcs.tools.run;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.io.Receiver;
import org.stcs.io.ReceiverReport;
import org.stcs.receiver.PipelineMode;
import org.stcs.replay.Playback;
import org.stcs.replay.Player;
import org.stcs.replay.SlotSink;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.report.Refusals;
import org.stcs.replay.source.CaptureSource;
import org.stcs.tools.report.ProgressBar;
import org.stcs.tools.report.Summary;

/**
 * Estimates a capture's blocks, and then does so again with any baseline.
 *
 * @param inputs the files that no output may replace
 * @param baseline another algorithm to score on the same capture, or null
 */
public record ReplayRun(
        Capture capture,
        List<Path> inputs,
        Playback playback,
        EstimatorSettings estimator,
        @Nullable EstimatorSettings baseline,
        PipelineMode mode,
        OutputSettings output) {
    /** Reads the capture up to the first selected slot, and rewinds it if there is one. */
    public static boolean selectsAnySlot(Capture capture, Playback playback) throws IOException, InterruptedException {
        Player player = new Player(capture, atFullSpeed(playback));
        Refusals.play(player, capture, new SlotSink() {
            @Override
            public void put(int stream, long slot, long arrivalNanos, float[] samples) {}

            @Override
            public boolean wantsMore() {
                return false;
            }
        });
        if (player.slotsPlayed() == 0) {
            return false;
        }
        capture.rewind();
        return true;
    }

    /** The progress bar is drawn on {@code terminal}. */
    public Summary run(PrintWriter terminal, Log log) throws IOException, InterruptedException {
        RunInput input = new RunInput(
                capture.link(),
                capture.slotSpan(),
                inputs,
                capture.rules().maxStreams(),
                estimator.scalarKernel(),
                false);
        try (AeronPublishers publishers = new AeronPublishers(output, capture.link(), playback.isFullSpeed());
                Consumers consumers = new Consumers(output, publishers, input, log, null, capture)) {
            Summary summary = play(playback, estimator, consumers, terminal, log);
            if (baseline == null) {
                return summary;
            }
            capture.rewind();
            OutputSettings scoresOnly = output.forBaseline();
            try (AeronPublishers none = new AeronPublishers(scoresOnly, null, false);
                    Consumers scorers = new Consumers(scoresOnly, none, input, log, consumers, null)) {
                return summary.withBaseline(play(atFullSpeed(playback), baseline, scorers, terminal, log));
            }
        }
    }

    private Summary play(Playback slots, EstimatorSettings settings, Consumers consumers, PrintWriter terminal, Log log)
            throws IOException, InterruptedException {
        CaptureSource source = CaptureSource.borrowing(capture, slots, consumers::hasFailed);
        consumers.begin();
        try (ProgressBar bar = ProgressBar.onTerminal(terminal);
                Receiver receiver = Receiver.start(source, settings, mode, log::warn)) {
            consumers.attachTo(receiver);
            bar.follow(source::progress);
            ReceiverReport report = receiver.run();
            return Summary.of(report, capture.link(), settings, consumers.finish());
        }
    }

    private static Playback atFullSpeed(Playback playback) {
        return new Playback(Double.POSITIVE_INFINITY, playback.firstBlock(), playback.stream());
    }
}
