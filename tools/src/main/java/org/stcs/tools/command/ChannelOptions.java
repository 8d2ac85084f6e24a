package org.stcs.tools.command;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.estimator.channel.ChannelModels;
import org.stcs.replay.ChannelFile;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.link.GivenLink;
import org.stcs.tools.experiment.Channels;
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

    @Option(
            names = "--link",
            paramLabel = "FILE",
            description = "Use this link's antennas, subcarriers and pilots, at several training lengths.")
    private @Nullable Path linkPath;

    private @Nullable GivenLink givenLink;
    private List<Path> channelFiles = List.of();

    boolean given() {
        return channel != null;
    }

    boolean linkGiven() {
        return linkPath != null;
    }

    /** Lists the channel files that {@link #channels} has read. */
    List<Path> channelFiles() {
        return channelFiles;
    }

    /** Lists the channel files and the link's files. */
    List<Path> files() {
        return givenLink == null
                ? channelFiles
                : Stream.concat(channelFiles.stream(), givenLink.files().stream())
                        .toList();
    }

    /** Only a model of rays can move. A file's channels and the Markov model's are frozen. */
    boolean canMove(Subcommand command) {
        return file() == null && model(command).moves();
    }

    private ChannelModels model(Subcommand command) {
        return command.fromOptions(() -> channel == null ? ChannelModels.URBAN_MACRO : ChannelModels.named(channel));
    }

    /**
     * Returns null if {@code --channel} names a model. A model's name has no dot or slash, and wins over a file of that
     * name.
     */
    private @Nullable Path file() {
        if (channel == null || ChannelModels.names().contains(channel)) {
            return null;
        }
        boolean file = channel.contains(".") || channel.contains("/") || Files.isRegularFile(Path.of(channel));
        return file ? Path.of(channel) : null;
    }

    /** Returns a link that holds only the checked numbers of antennas and subcarriers. */
    Link size(Subcommand command) {
        return command.fromOptions(() -> Link.seeded(
                requireNonNullElse(antennas, LinkOptions.PAPER_ANTENNAS),
                requireNonNullElse(subcarriers, LinkOptions.PAPER_SUBCARRIERS),
                1,
                0));
    }

    /**
     * Returns the channels that the user named, or by default the urban macro model.
     *
     * @param speedKmh empty for frozen channels
     * @param sizeCheck is told the values in a block before any channel is drawn or read
     */
    Channels channels(Subcommand command, OptionalDouble speedKmh, int trials, long seed, IntConsumer sizeCheck)
            throws IOException {
        Link given = givenLink(command);
        Path path = file();
        Channels channels;
        if (path == null) {
            ChannelModels model = model(command);
            Link link = given == null ? size(command) : given;
            sizeCheck.accept(link.channelSize());
            channels = command.fromOptions(() -> Channels.of(model, link, speedKmh, seed));
        } else {
            try (ChannelFile file = given == null ? open(command, path) : reading.open(path, given)) {
                channelFiles = file.files();
                Link link = given == null ? Link.seeded(file.antennas(), file.subcarriers(), 1, 0) : given;
                sizeCheck.accept(link.channelSize());
                channels = Channels.read(file, link, trials);
                file.warnings().forEach(warning -> command.log("warning: " + warning));
            }
        }
        return given == null ? channels : channels.withLinksPilots();
    }

    private @Nullable Link givenLink(Subcommand command) throws BadInputException {
        if (linkPath == null) {
            return null;
        }
        if (antennas != null || subcarriers != null) {
            throw command.badUsage("give the sizes either with --link or with options, not both");
        }
        givenLink = GivenLink.read(linkPath);
        return givenLink.link();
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
            // The file does not have the paper's size, so the size that was not given is taken from the file.
            ChannelFile file = reading.open(path, null);
            if (antennas == null ? Objects.equals(subcarriers, file.subcarriers()) : antennas == file.antennas()) {
                return file;
            }
            file.close();
            throw unlikeThePapers;
        }
    }
}
