package org.stcs.tools.command;

import static org.stcs.tools.report.Numbers.plain;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.estimator.channel.ChannelModel;
import org.stcs.estimator.channel.ChannelModels;
import org.stcs.estimator.channel.LinkUnits;
import org.stcs.replay.ChannelFile;
import org.stcs.replay.file.BadInputException;
import org.stcs.tools.report.ProgressBar;
import org.stcs.tools.simulation.Simulation;
import org.stcs.tools.simulation.StoredChannel;
import org.stcs.tools.simulation.TraceFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "simulate",
        description = "Make a simulated trace, with its true channels beside it in NAME.truth.npy.",
        footer = "%nExample:%n  stcs simulate drive --speed-kmh 30 --snr 20 --blocks 100")
final class SimulateCommand extends Subcommand {
    private static final double MAX_SNR_DB = 300;
    private static final int MAX_USERS = 1024;

    @Parameters(paramLabel = "NAME", description = "NAME for a SigMF pair; NAME.npy for an array with NAME.link.json.")
    private Path name = Path.of("");

    @Option(
            names = "--channel",
            paramLabel = "MODEL",
            description = "multipath (the default), markov (the paper's prior), scm-urban-macro, scm-suburban-macro,"
                    + " scm-urban-micro, or cdl-a to cdl-e. cdl-c:100 sets the delay spread in ns.")
    private String channel = "multipath";

    @Option(names = "--drops", description = "A new user in a new place for each block, which is frozen.")
    private boolean drops;

    @Option(
            names = "--frozen",
            description = "Hold the channel still during each block. Without it, the channel moves in every slot.")
    private boolean frozen;

    @Option(names = "--drift", description = "Let the paths change direction and delay, and fade, as the user travels.")
    private boolean drift;

    @Option(
            names = "--channel-file",
            paramLabel = "CHANNELS.npy",
            description = "Take frozen channels from this file, shape (blocks, [R,] P, N), in place of a model.")
    private @Nullable Path channelPath;

    @Mixin
    private ChannelFileOptions reading = new ChannelFileOptions();

    @Option(
            names = "--users",
            paramLabel = "COUNT",
            description = "Each with a channel and a stream of its own. Default: 1.")
    private int users = 1;

    @Option(names = "--blocks", paramLabel = "COUNT", description = "Default: ${DEFAULT-VALUE}.")
    private int blocks = 20;

    @Option(names = "--snr", paramLabel = "DB", description = "Default: ${DEFAULT-VALUE}.")
    private double snrDb = 10;

    @Option(names = "--speed-kmh", paramLabel = "KMH", description = "Of the moving user. Default: ${DEFAULT-VALUE}.")
    private double speedKmh = 3;

    @Option(names = "--seed", paramLabel = "SEED", description = "Of the channel and the noise. Default: 1.")
    private long seed = 1;

    @Mixin
    private LinkOptions linkOptions = new LinkOptions();

    private boolean unitsAdded;

    @Override
    void run() throws IOException {
        ChannelModels named =
                fromOptions(() -> drift ? ChannelModels.named(channel).drifting() : ChannelModels.named(channel));
        if (drift && (drops || channelPath != null)) {
            throw badUsage("--drift needs a user who travels, so neither --drops nor --channel-file");
        }
        checkRange("--blocks", blocks, 1, Integer.MAX_VALUE);
        checkRange("--snr", snrDb, -MAX_SNR_DB, MAX_SNR_DB);
        checkSpeed(speedKmh);
        Link link = linkOptions.link(this);
        if (link.slotOffset() != 0) {
            throw new BadInputException(
                    linkOptions.files().get(0),
                    "has slot_offset, but a simulated trace starts at slot 0; leave the key out");
        }
        checkRange("--users", users, 1, MAX_USERS);
        if (channelPath == null) {
            simulate(link, named);
            return;
        }
        try (ChannelFile file = reading.open(channelPath, link)) {
            simulate(
                    link,
                    StoredChannel.forUsers(file, link, users),
                    "channels of " + channelPath.getFileName(),
                    file.files());
            file.warnings().forEach(warning -> log("warning: " + warning));
        } catch (UncheckedIOException unusable) {
            throw unusable.getCause();
        }
    }

    private void simulate(Link given, ChannelModels model) throws IOException {
        String speed =
                model.label() + " channel at " + plain(speedKmh) + " km/h" + (drift ? " with drifting paths" : "");
        if (drops || !model.moves()) {
            simulate(
                    given,
                    () -> model.drops(given),
                    model.moves() ? model.label() + " channel in independent drops" : "Markov channel");
        } else if (frozen) {
            simulate(given, () -> model.frozen(given, speedKmh), speed);
        } else {
            Link link = LinkUnits.stated(given);
            unitsAdded = !link.equals(given);
            simulate(link, () -> model.moving(link, speedKmh), speed + ", moving in every slot");
        }
    }

    private void simulate(Link link, Supplier<ChannelModel.Factory> model, String channels) throws IOException {
        simulate(link, Collections.nCopies(users, fromOptions(model)), channels, List.of());
    }

    private void simulate(Link link, List<ChannelModel.Factory> models, String channels, List<Path> channelFiles)
            throws IOException {
        String description = "Simulated: " + channels + (users == 1 ? "" : ", " + users + " users") + ", " + blocks
                + " blocks, SNR " + plain(snrDb) + " dB, seed " + seed;
        Simulation simulation = new Simulation(link, models, blocks, snrDb, seed);
        List<Path> inputs = Stream.concat(linkOptions.files().stream(), channelFiles.stream())
                .toList();
        String written;
        try (TraceFiles files = TraceFiles.create(name, link, users, blocks, description, inputs);
                ProgressBar bar = ProgressBar.onTerminal(err())) {
            bar.follow(simulation::progress);
            simulation.writeTo(files.observations(), files.usersTakeTurns(), files.truth());
            files.commit();
            if (unitsAdded && !files.writesLink()) {
                log("warning: " + inputs.get(0) + " is left as it is, but the trace was made with block_period "
                        + link.blockPeriod().orElseThrow() + ", slot_rate_hz "
                        + plain(link.slotRateHz().orElseThrow())
                        + " and subcarrier_spacing_hz "
                        + plain(link.subcarrierSpacingHz().orElseThrow()));
            }
            written = files.replayArguments();
        }
        out().println(description);
        out().println("Replay it with: stcs replay " + written);
    }
}
