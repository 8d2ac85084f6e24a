package org.stcs.tools.command;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.replay.ChannelFile;
import org.stcs.replay.file.BadInputException;
import org.stcs.tools.experiment.Channels;
import org.stcs.tools.simulation.ChannelModels;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The true channels that trials run on: a model's, or those in a user's file. */
final class ChannelOptions {

    @Option(
            names = "--channel",
            paramLabel = "MODEL|FILE",
            description = "A model such as scm-urban-macro or cdl-c (simulate --help lists them), or a file of true"
                    + " channels, shape (blocks, P, N).")
    private @Nullable String channel;

    @Mixin
    private ChannelFileOptions reading = new ChannelFileOptions();

    @Option(names = "--antennas", paramLabel = "N", description = "Default: 256, or the file's last axis.")
    private @Nullable Integer antennas;

    @Option(names = "--subcarriers", paramLabel = "P", description = "Default: 32, or the file's last axis but one.")
    private @Nullable Integer subcarriers;

    private List<Path> files = List.of();

    boolean given() {
        return channel != null;
    }

    /** Those that {@link #channels} has read. */
    List<Path> files() {
        return files;
    }

    /** A model's name has no dot or slash, and goes before a file of the same name. */
    private @Nullable Path file() {
        if (channel == null || ChannelModels.names().contains(channel)) {
            return null;
        }
        boolean file = channel.contains(".") || channel.contains("/") || Files.isRegularFile(Path.of(channel));
        return file ? Path.of(channel) : null;
    }

    /** The sizes for a model, checked. */
    Link size(Subcommand command) {
        return command.fromOptions(() -> Link.seeded(
                requireNonNullElse(antennas, LinkOptions.PAPER_ANTENNAS),
                requireNonNullElse(subcarriers, LinkOptions.PAPER_SUBCARRIERS),
                1,
                0));
    }

    /** Urban macro, unless the user named others. {@code sizeCheck} is told N P before any channel is drawn or read. */
    Channels channels(Subcommand command, int trials, long seed, IntConsumer sizeCheck) throws IOException {
        Path path = file();
        if (path == null) {
            ChannelModels model = command.fromOptions(
                    () -> channel == null ? ChannelModels.URBAN_MACRO : ChannelModels.named(channel));
            Link size = size(command);
            sizeCheck.accept(size.antennas() * size.subcarriers());
            return Channels.of(model, size.antennas(), size.subcarriers(), seed);
        }
        try (ChannelFile file = open(command, path)) {
            files = file.files();
            sizeCheck.accept(file.antennas() * file.subcarriers());
            Channels channels = Channels.read(file, trials);
            file.warnings().forEach(warning -> command.log("warning: " + warning));
            return channels;
        }
    }

    private ChannelFile open(Subcommand command, Path path) throws IOException {
        if (antennas != null && subcarriers != null) {
            return reading.open(path, size(command));
        }
        if (reading.needsSizes()) {
            throw command.badUsage("--axes and --datatype need --antennas and --subcarriers");
        }
        if (antennas == null && subcarriers == null) {
            return reading.open(path, null);
        }
        try {
            return reading.open(path, size(command));
        } catch (BadInputException unlikeThePapers) {
            // The size that was not given is then the file's own.
            ChannelFile file = reading.open(path, null);
            if (antennas == null ? Objects.equals(subcarriers, file.subcarriers()) : antennas == file.antennas()) {
                return file;
            }
            file.close();
            throw unlikeThePapers;
        }
    }
}
