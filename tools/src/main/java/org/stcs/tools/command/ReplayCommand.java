package org.stcs.tools.command;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.io.Receiver;
import org.stcs.io.ReceiverReport;
import org.stcs.receiver.PipelineMode;
import org.stcs.receiver.messaging.AeronUri;
import org.stcs.replay.Playback;
import org.stcs.replay.Player;
import org.stcs.replay.SlotSink;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.report.Refusals;
import org.stcs.replay.source.CaptureSource;
import org.stcs.tools.report.ProgressBar;
import org.stcs.tools.report.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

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
    private WireOptions wire = new WireOptions();

    @Mixin
    private PlaybackOptions playing = new PlaybackOptions();

    @Mixin
    private EstimationOptions estimation = new EstimationOptions();

    @Option(
            names = "--baseline",
            paramLabel = "NAME",
            description = "Score another algorithm on the same capture as well, such as ls. Needs --truth.")
    private @Nullable String baseline;

    @Option(
            names = "--repeat-losses",
            description =
                    "Shed and drop what a journal's live run did under overload, so as to give the same estimates.")
    private boolean repeatLosses;

    @Mixin
    private PipelineOptions scaling = new PipelineOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Override
    void run() throws IOException, InterruptedException {
        output.check(this, false);
        List<AeronUri> channels = fromOptions(scaling::channels);
        // A journal may bring other defaults, but a wrong value need not wait for it to be read.
        fromOptions(() -> estimation.settings(EstimatorSettings.defaults()));
        EstimatorSettings rival = baselineSettings();
        Summary summary;
        try (Capture capture = input.open(wire)) {
            if (rival != null) {
                checkBaseline(rival, capture.link());
            }
            EstimatorSettings settings = fromOptions(() -> estimation
                    .settings(capture.settings().orElse(EstimatorSettings.defaults()))
                    .checkedFor(capture.link()));
            checkOptions(() -> scaling.checkFor(settings));
            Playback playback = fromOptions(() -> playing.playback(capture, "max"));
            PipelineMode mode = fromOptions(() -> scaling.apply(PipelineMode.lossless(capture.rules())));
            checkSelection(capture, playback);
            if (repeatLosses && !capture.repeatLosses()) {
                throw new BadInputException(
                        input.path(), "holds no record of a live run's losses, which --repeat-losses needs");
            }
            Feed feed = new Feed(
                    capture.link(),
                    capture.slotSpan(),
                    input.files(capture),
                    capture.rules().maxStreams(),
                    settings.scalarKernel(),
                    false);
            try (Outlets outlets = new Outlets(channels, output, capture.link(), playback.isFullSpeed());
                    Consumers consumers = new Consumers(output, outlets, feed, this::log, null, capture)) {
                summary = replay(capture, playback, settings, mode, consumers);
                if (rival != null) {
                    capture.rewind();
                    OutputOptions scoring = output.forScoring();
                    try (Outlets none = new Outlets(List.of(), scoring, null, false);
                            Consumers scorers = new Consumers(scoring, none, feed, this::log, consumers, null)) {
                        summary = summary.beside(replay(capture, atOnce(playback), rival, mode, scorers));
                    }
                }
            }
        }
        output.print(this, summary);
    }

    /** The message names the option, since --algorithm may be refused in the same words. */
    private void checkBaseline(EstimatorSettings rival, Link link) {
        try {
            rival.checkedFor(link);
        } catch (IllegalArgumentException refused) {
            throw badUsage("--baseline " + refused.getMessage());
        }
    }

    /** Looks ahead, so that an empty choice of slots is refused before the warm-up. */
    private void checkSelection(Capture capture, Playback playback) throws IOException, InterruptedException {
        if (!playing.selects()) {
            return;
        }
        Player scout = new Player(capture, atOnce(playback));
        Refusals.play(scout, capture, new SlotSink() {
            @Override
            public void put(int stream, long slot, long arrivalNanos, float[] samples) {}

            @Override
            public boolean wantsMore() {
                return false;
            }
        });
        if (scout.slotsPlayed() == 0) {
            throw Refusals.withFindings(new BadInputException(input.path(), playing.emptiness()), capture);
        }
        capture.rewind();
    }

    private static Playback atOnce(Playback playback) {
        return new Playback(Double.POSITIVE_INFINITY, playback.firstBlock(), playback.stream());
    }

    private @Nullable EstimatorSettings baselineSettings() {
        String name = baseline;
        if (name != null && output.truth == null) {
            throw badUsage("--baseline needs --truth");
        }
        return name == null
                ? null
                : fromOptions(() -> EstimatorSettings.defaults().withAlgorithm(name));
    }

    private Summary replay(
            Capture capture, Playback playback, EstimatorSettings settings, PipelineMode mode, Consumers consumers)
            throws IOException, InterruptedException {
        CaptureSource source = CaptureSource.borrowing(capture, playback, consumers::hasFailed);
        consumers.begin();
        try (ProgressBar bar = ProgressBar.onTerminal(err());
                Receiver receiver = Receiver.start(source, settings, mode, this::warn)) {
            consumers.attachTo(receiver);
            bar.follow(source::progress);
            ReceiverReport report = receiver.run();
            return Summary.of(report, capture.link(), settings, consumers.finish());
        }
    }
}
