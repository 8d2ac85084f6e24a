package org.stcs.tools.command;

import static org.stcs.tools.report.Numbers.plain;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.replay.ChannelFile;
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
    @Parameters(paramLabel = "NAME", description = "NAME for a SigMF pair; NAME.npy for an array with NAME.link.json.")
    private Path name = Path.of("");

    @Mixin
    private SimulationOptions simulated = new SimulationOptions();

    @Option(
            names = "--channel-file",
            paramLabel = "CHANNELS.npy",
            description = "Take frozen channels from this file, shape (blocks, [R,] P, N), in place of a model.")
    private @Nullable Path channelPath;

    @Mixin
    private ChannelFileOptions reading = new ChannelFileOptions();

    @Mixin
    private LinkOptions linkOptions = new LinkOptions();

    @Override
    void run() throws IOException {
        checkOptions(() -> simulated.check(channelPath != null));
        Link link = linkOptions.link(this);
        if (!linkOptions.files().isEmpty()) {
            SimulationOptions.checkLink(link, linkOptions.files().get(0));
        }
        if (channelPath == null) {
            write(link, fromOptions(() -> simulated.ofModel(link)), simulated.modelText(), List.of());
            return;
        }
        try (ChannelFile file = reading.open(channelPath, link)) {
            Simulation simulation = simulated.of(link, StoredChannel.forUsers(file, link, simulated.users));
            write(link, simulation, "channels of " + channelPath.getFileName(), file.files());
            file.warnings().forEach(warning -> log("warning: " + warning));
        } catch (UncheckedIOException unusable) {
            throw unusable.getCause();
        }
    }

    private void write(Link given, Simulation simulation, String channels, List<Path> channelFiles) throws IOException {
        Link link = simulation.link();
        String description = simulated.description(channels);
        List<Path> inputs = Stream.concat(linkOptions.files().stream(), channelFiles.stream())
                .toList();
        String written;
        try (TraceFiles files = TraceFiles.create(name, link, simulated.users, simulated.blocks, description, inputs);
                ProgressBar bar = ProgressBar.onTerminal(err())) {
            bar.follow(simulation::progress);
            simulation.writeTo(files.observations(), files.usersInterleaved(), files.truth());
            files.commit();
            if (!link.equals(given) && !files.writesLink()) {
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
