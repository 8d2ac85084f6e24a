package org.stcs.tools.command;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.PipelineMode;
import org.stcs.replay.Playback;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.link.GivenLink;
import org.stcs.replay.report.Refusals;
import org.stcs.tools.report.Summary;
import org.stcs.tools.run.OutputSettings;
import org.stcs.tools.run.ReplayRun;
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
    private PipelineOptions pipeline = new PipelineOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Override
    void run() throws IOException, InterruptedException {
        OutputSettings outputs = output.settings(this, false, pipeline::channels);
        // A journal may bring other defaults, but a wrong value need not wait for it to be read.
        fromOptions(() -> estimation.settings(EstimatorSettings.defaults()));
        EstimatorSettings baselineSettings = baselineSettings(outputs);
        GivenLink given = input.readLink();
        Summary summary;
        try (Capture capture = input.open(given, wire)) {
            if (baselineSettings != null) {
                checkBaseline(baselineSettings, capture.link());
            }
            EstimatorSettings settings = fromOptions(() -> estimation
                    .settings(capture.settings().orElse(EstimatorSettings.defaults()))
                    .checkedFor(capture.link()));
            checkOptions(() -> pipeline.checkFor(settings));
            Playback playback = fromOptions(() -> playing.playback(capture, "max"));
            PipelineMode mode = fromOptions(() -> pipeline.apply(PipelineMode.lossless(capture.rules())));
            // An empty selection is refused here, so that the user does not wait for the warm-up first.
            if (playing.selects() && !ReplayRun.selectsAnySlot(capture, playback)) {
                throw Refusals.withFindings(new BadInputException(input.path(), playing.noSlotsMessage()), capture);
            }
            if (repeatLosses && !capture.repeatLosses()) {
                throw new BadInputException(
                        input.path(), "holds no record of a live run's losses, which --repeat-losses needs");
            }
            summary = new ReplayRun(
                            capture,
                            CaptureOptions.files(capture, given),
                            playback,
                            settings,
                            baselineSettings,
                            mode,
                            outputs)
                    .run(err(), this::log);
        }
        output.print(this, summary);
    }

    /** The message names the option, since --algorithm may be refused in the same words. */
    private void checkBaseline(EstimatorSettings settings, Link link) {
        try {
            settings.checkedFor(link);
        } catch (IllegalArgumentException refused) {
            throw badUsage("--baseline " + refused.getMessage());
        }
    }

    private @Nullable EstimatorSettings baselineSettings(OutputSettings outputs) {
        String name = baseline;
        if (name != null && outputs.truth() == null) {
            throw badUsage("--baseline needs --truth");
        }
        return name == null
                ? null
                : fromOptions(() -> EstimatorSettings.defaults().withAlgorithm(name));
    }
}
