package org.stcs.tools.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.wire.sender.AddressPattern;
import org.stcs.replay.Captures;
import org.stcs.replay.capture.Axis;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.capture.CaptureRequest;
import org.stcs.replay.capture.PacketOptions;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.link.GivenLink;
import org.stcs.replay.raw.RawSamples;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The capture that a command reads, its link, and the options for what the file itself does not say. */
final class CaptureOptions {
    @Parameters(
            index = "0",
            paramLabel = "CAPTURE",
            description = "npy, npz, MAT, HDF5, SigMF, raw samples, pcap, pcapng, or a journal's directory.")
    private Path path = Path.of("");

    @Option(names = "--link", paramLabel = "FILE", description = "JSON or YAML. Needed unless the capture carries one.")
    private @Nullable Path linkPath;

    @Option(
            names = "--variable",
            paramLabel = "NAME",
            description = "Which array of several, or I,Q for two real ones.")
    private String variable = "";

    @Option(
            names = "--axes",
            paramLabel = "NAMES",
            description = "What its axes count, such as subcarriers,slots,blocks. Default: found from the link.")
    private String axes = "";

    @Option(
            names = "--datatype",
            paramLabel = "TYPE",
            description = "Of raw samples, such as cf32, sc16 or ci16_be. Default: the ending of the name.")
    private String datatype = "";

    @Option(
            names = "--destination",
            paramLabel = "[HOST:]PORT",
            description = "Whose datagrams to take from a packet capture, or the Ethernet address of eCPRI frames.")
    private String destination = "";

    @Mixin
    private SourceOption source = new SourceOption();

    Path path() {
        return path;
    }

    /** Returns null unless {@code --link} was given. */
    @Nullable
    GivenLink readLink() throws BadInputException {
        return linkPath == null ? null : GivenLink.read(linkPath);
    }

    /** Without a given link, the capture must carry one. */
    Capture open(@Nullable GivenLink given, WireOptions wire) throws IOException {
        return Captures.openWholeBlocks(path, request(given, wire, false));
    }

    /** This also accepts a capture that is shorter than one block. */
    Capture openWithOrWithoutLink(@Nullable GivenLink given, WireOptions wire) throws IOException {
        return Captures.openAnyLength(path, request(given, wire, true));
    }

    private CaptureRequest request(@Nullable GivenLink given, WireOptions wire, boolean linkOptional)
            throws IOException {
        String format;
        AddressPattern wanted;
        try {
            wanted = source.pattern();
            format = wire.namesFormat() ? wire.settings("").format() : "";
        } catch (IllegalArgumentException wrong) {
            throw new BadInputException(path, wrong);
        }

        return new CaptureRequest(
                given == null ? null : given.link(),
                given == null ? null : given.ofdm(),
                given != null && given.positionsFromOfdm(),
                linkOptional,
                readOptions(path, "--", variable, axes, datatype),
                new PacketOptions(destination, wanted, format, wire::settings));
    }

    static ReadOptions readOptions(Path file, String prefix, String variable, String axes, String datatype)
            throws BadInputException {
        if (!datatype.isEmpty() && RawSamples.format(datatype).isEmpty()) {
            throw new BadInputException(
                    file,
                    prefix + "datatype must be cf32, cf64, sc16, sc8 or cu8, with _be for big endian, but is '"
                            + datatype + "'");
        }
        try {
            return new ReadOptions(
                    prefix, variable, axes.isEmpty() ? List.of() : Axis.parse(prefix + "axes", axes), datatype);
        } catch (IllegalArgumentException wrong) {
            throw new BadInputException(file, wrong);
        }
    }

    /** Lists the capture's files and the link's, which no output may replace. */
    static List<Path> files(Capture capture, @Nullable GivenLink given) {
        return Stream.concat(capture.files().stream(), given == null ? Stream.empty() : given.files().stream())
                .toList();
    }
}
