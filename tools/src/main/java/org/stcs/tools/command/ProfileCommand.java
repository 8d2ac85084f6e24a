package org.stcs.tools.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.PipelineMode;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.wire.sender.AddressPattern;
import org.stcs.replay.Captures;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.capture.CaptureRequest;
import org.stcs.replay.capture.PacketOptions;
import org.stcs.replay.link.GivenLink;
import org.stcs.tools.profile.Plan;
import org.stcs.tools.profile.Profile;
import org.stcs.tools.profile.ProfileFiles;
import org.stcs.tools.profile.ProfileJson;
import org.stcs.tools.profile.ProfileText;
import org.stcs.tools.run.ProfileRun;
import org.stcs.tools.workload.CapturedWorkload;
import org.stcs.tools.workload.Workload;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "profile",
        description =
                "Drive the live pipeline at a fixed rate, and show where the time goes, from when each slot was due.",
        footer = "%nExample:%n  stcs profile --loopback --deadline 500 --plot latency.png")
final class ProfileCommand extends Subcommand {
    /** Streams beyond this number repeat the same simulated users. */
    private static final int SIMULATED_USERS = 8;

    @Parameters(arity = "0..1", paramLabel = "CAPTURE", description = "Played to and fro. Default: a simulated user.")
    private @Nullable Path capturePath;

    @Option(names = "--link", paramLabel = "FILE", description = "Default: the capture's, or 256 x 32 with 103 slots.")
    private @Nullable Path linkPath;

    @Option(names = "--speed-kmh", paramLabel = "KMH", description = "Of the simulated users. Default: 3.")
    private @Nullable Double speedKmh;

    @Mixin
    private LoadOptions load = new LoadOptions();

    @Option(
            names = "--sweep",
            description = "Then find the highest rate, and the most streams, that meet the deadline.")
    private boolean sweeps;

    @Mixin
    private EstimationOptions estimation = new EstimationOptions();

    @Mixin
    private SchedulingOptions scheduling = new SchedulingOptions();

    @Mixin
    private ProfileFileOptions outputs = new ProfileFileOptions();

    @Option(names = "--json", description = "Print one JSON object instead of text.")
    private boolean json;

    /** Simulating a workload takes time, so it waits until every option has been checked. */
    private record Input(
            Supplier<Workload> workload,
            Plan plan,
            EstimatorSettings settings,
            List<Path> files,
            List<String> warnings) {}

    @Override
    void run() throws IOException, InterruptedException {
        ProfileFiles.Names names = outputs.names();
        GivenLink given =
                linkPath == null ? new GivenLink(Workload.PAPER_LINK, null, List.of()) : GivenLink.read(linkPath);
        Input input = capturePath == null ? simulate(given.link()) : read(capturePath, given);
        Plan plan = input.plan();
        fromOptions(() -> mode(plan.streams()));
        List<Path> inputs =
                Stream.concat(input.files().stream(), given.files().stream()).toList();
        ProfileRun.Result result = new ProfileRun(
                        input.workload(), plan, input.settings(), this::mode, sweeps, names, inputs)
                .run(this::log);
        Profile profile = result.profile();
        print(
                json ? ProfileJson.of(profile, result.sweep()) : ProfileText.of(profile, result.sweep()),
                Stream.concat(input.warnings().stream(), profile.warnings().stream())
                        .toList());
    }

    private Input simulate(Link link) {
        Plan plan = fromOptions(() -> load.plan(link, 1));
        EstimatorSettings settings = settings(EstimatorSettings.defaults(), link);
        double speed = fromOptions(() ->
                Ranges.within("--speed-kmh", Objects.requireNonNullElse(speedKmh, Workload.WALKING_KMH), 0, 1000));
        int users = sweeps ? SIMULATED_USERS : Math.min(plan.streams(), SIMULATED_USERS);
        return new Input(
                () -> Workload.simulated(link, users, speed, plan.blocks(link)), plan, settings, List.of(), List.of());
    }

    private Input read(Path path, GivenLink given) throws IOException {
        if (speedKmh != null) {
            throw badUsage("--speed-kmh is for the simulated users, and not for a capture");
        }
        CaptureRequest request = new CaptureRequest(
                linkPath == null ? null : given.link(),
                given.ofdm(),
                false,
                CaptureOptions.readOptions(path, "--", "", "", ""),
                new PacketOptions("", AddressPattern.ANY, "", new WireOptions()::settings));
        try (Capture capture = Captures.openWholeBlocks(path, request)) {
            Link link = capture.link();
            EstimatorSettings settings = settings(capture.settings().orElse(EstimatorSettings.defaults()), link);
            Workload workload = CapturedWorkload.read(capture, path);
            return new Input(
                    () -> workload,
                    fromOptions(() -> load.plan(link, workload.users())),
                    settings,
                    capture.files(),
                    capture.warnings());
        }
    }

    private EstimatorSettings settings(EstimatorSettings base, Link link) {
        EstimatorSettings settings = fromOptions(() -> estimation.settings(base).checkedFor(link));
        checkOptions(() -> scheduling.checkFor(settings));
        return settings;
    }

    /** Returns the mode that {@code receive} has by default, with the scheduling options applied. */
    private PipelineMode mode(int streams) {
        AssemblyRules rules = new AssemblyRules(
                false,
                AssemblyRules.DEFAULT_REORDER_SLOTS,
                AssemblyRules.DEFAULT_BLOCK_TIMEOUT_MILLIS,
                AssemblyRules.DEFAULT_STREAM_TIMEOUT_MILLIS,
                streams);
        return scheduling.apply(PipelineMode.live(rules, PipelineMode.DEFAULT_MAX_AGE_MILLIS));
    }
}
