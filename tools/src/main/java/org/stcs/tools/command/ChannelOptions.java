package org.stcs.tools.command;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.replay.ChannelFile;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.tools.experiment.Channels;
import org.stcs.tools.simulation.ChannelModels;
import picocli.CommandLine.Option;

/** The true channels that trials run on: a model's, or those in a user's file. */
final class ChannelOptions {
    private static final int PAPER_ANTENNAS = 256;
    private static final int PAPER_SUBCARRIERS = 32;

    @Option(
            names = "--channel",
            paramLabel = "MODEL|FILE",
            description = "A model, as for simulate, or a file of true channels, shape (blocks, P, N).")
    private @Nullable String channel;

    @Option(names = "--variable", paramLabel = "NAME", description = "Which array of the file, if it has several.")
    private String variable = "";

    @Option(names = "--axes", paramLabel = "NAMES", description = "Of the file, such as antennas,subcarriers,blocks.")
    private String axes = "";

    @Option(names = "--datatype", paramLabel = "TYPE", description = "Of a file of raw samples, such as cf32.")
    private String datatype = "";

    @Option(names = "--antennas", paramLabel = "N", description = "Default: 256, or the file's last axis.")
    private @Nullable Integer antennas;

    @Option(names = "--subcarriers", paramLabel = "P", description = "Default: 32, or the file's last axis but one.")
    private @Nullable Integer subcarriers;

    boolean given() {
        return channel != null;
    }

    /** A model's name has no dot or slash, and goes before a file of the same name. */
    List<Path> files() {
        if (channel == null || ChannelModels.names().contains(channel)) {
            return List.of();
        }
        boolean file = channel.contains(".") || channel.contains("/") || Files.isRegularFile(Path.of(channel));
        return file ? List.of(Path.of(channel)) : List.of();
    }

    /** The sizes for a model, checked. */
    Link size(Subcommand command) {
        return command.fromOptions(() -> Link.seeded(
                requireNonNullElse(antennas, PAPER_ANTENNAS),
                requireNonNullElse(subcarriers, PAPER_SUBCARRIERS),
                1,
                0));
    }

    /** Urban macro, unless the user named others. */
    Channels channels(Subcommand command, int trials, long seed) throws IOException {
        if (files().isEmpty()) {
            ChannelModels model = command.fromOptions(
                    () -> channel == null ? ChannelModels.URBAN_MACRO : ChannelModels.named(channel));
            return Channels.of(model, size(command).antennas(), size(command).subcarriers(), seed);
        }
        Path path = files().get(0);
        ReadOptions options = CaptureOptions.readOptions(path, "--", variable, axes, datatype);
        if (!(axes + datatype).isEmpty() && (antennas == null || subcarriers == null)) {
            throw command.badUsage("--axes and --datatype need --antennas and --subcarriers");
        }
        Link link = antennas == null && subcarriers == null ? null : size(command);
        try (ChannelFile file = ChannelFile.open(path, link, options)) {
            file.warnings().forEach(warning -> command.log("warning: " + warning));
            return Channels.read(file, trials);
        }
    }
}
