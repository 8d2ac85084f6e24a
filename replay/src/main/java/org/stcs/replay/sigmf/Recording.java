package org.stcs.replay.sigmf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.stcs.estimator.Link;
import org.stcs.receiver.ofdm.ByteOrderAdvice;
import org.stcs.receiver.ofdm.OfdmLayout;
import org.stcs.replay.array.ArrayFile;
import org.stcs.replay.array.Component;
import org.stcs.replay.array.Layout;
import org.stcs.replay.array.Variable;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.capture.CaptureRequest;
import org.stcs.replay.capture.OfdmCapture;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.replay.file.Archive;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.InputFile;

/** Metadata with its open dataset, from a pair of files or from an archive. */
public final class Recording {
    private static final int SHOWN = 8;

    final SigmfMetadata metadata;
    final InputFile dataset;
    final List<SampleRun> runs;
    final List<String> warnings;

    private Recording(SigmfMetadata metadata, InputFile dataset, ReadOptions options) throws IOException {
        this.metadata = metadata;
        this.dataset = dataset;
        if (!options.datatype().isEmpty()) {
            throw new BadInputException(
                    metadata.path, "says what its samples are, so " + options.datatypeOption() + " does not apply");
        }
        runs = SampleRun.locate(metadata, dataset);
        warnings = SampleRun.warnings(metadata, dataset);
    }

    /** Opens a pair of files and passes the recording to its owner, which must close the dataset. */
    static <T> T inPair(SigmfFiles files, ReadOptions options, Owner<T> owner) throws IOException {
        SigmfMetadata metadata = SigmfMetadata.read(files.meta());
        if (!options.variable().isEmpty()) {
            throw new BadInputException(
                    files.meta(), "is one recording, so " + options.variableOption() + " does not apply");
        }
        Path dataset =
                metadata.datasetName.isEmpty() ? files.data() : InputFile.beside(files.meta(), metadata.datasetName);
        return InputFile.open(dataset, file -> owner.take(new Recording(metadata, file, options)));
    }

    /** Builds an object that takes ownership of a recording. */
    @FunctionalInterface
    public interface Owner<T> {
        T take(Recording recording) throws IOException;
    }

    public static boolean isArchive(InputFile file) throws IOException {
        return Archive.isArchive(file) && Archive.members(file).stream().anyMatch(Recording::isMetadata);
    }

    private static boolean isMetadata(Archive.Member member) {
        return member.name().endsWith(SigmfFiles.META);
    }

    /** Opens the archive's only recording, or the one that the variable option names. */
    public static Recording inArchive(InputFile file, ReadOptions options) throws IOException {
        List<Archive.Member> members = Archive.members(file);
        List<Archive.Member> all =
                members.stream().filter(Recording::isMetadata).toList();
        List<Archive.Member> chosen = all.stream()
                .filter(member ->
                        options.variable().isEmpty() || ("/" + base(member)).endsWith("/" + options.variable()))
                .toList();
        if (chosen.size() != 1) {
            List<String> names = all.stream()
                    .map(member -> "'" + BadInputException.excerpt(base(member)) + "'")
                    .toList();
            throw file.refusal("holds the recordings " + BadInputException.joinFirst(names, SHOWN)
                    + "; choose one with " + options.variableOption() + " NAME");
        }
        String base = base(chosen.get(0));
        SigmfMetadata metadata = SigmfMetadata.read(chosen.get(0).open());
        String name = metadata.datasetName.isEmpty()
                ? base + SigmfFiles.DATA
                : base.substring(0, base.lastIndexOf('/') + 1) + metadata.datasetName;
        Archive.Member dataset = members.stream()
                .filter(member -> member.name().equals(name))
                .findFirst()
                .orElseThrow(() -> file.refusal(
                        "is cut short or incomplete: it has no '" + BadInputException.excerpt(name) + "'"));
        return new Recording(metadata, dataset.open(), options);
    }

    private static String base(Archive.Member metadata) {
        return metadata.name().substring(0, metadata.name().length() - SigmfFiles.META.length());
    }

    /** Every file that it is read from. */
    public List<Path> files() throws BadInputException {
        return Stream.concat(Stream.of(metadata.path, dataset.path()), metadata.linkFiles().stream())
                .toList();
    }

    public Capture play(CaptureRequest request) throws IOException {
        boolean unknown = request.link() == null && request.linkOptional() && !metadata.hasLink();
        Link link = unknown ? CaptureRequest.placeholderLink(1, metadata.channels) : request.link();
        Link chosen = link == null ? metadata.link() : link;
        metadata.checkFits(chosen);
        // If the recording carries a link, that link decides whether the samples are time-domain IQ.
        OfdmLayout given = request.ofdm();
        Optional<OfdmLayout> ofdm = metadata.hasLink()
                ? metadata.ofdm().map(own -> given == null ? own : given)
                : Optional.ofNullable(given);
        if (ofdm.isPresent()) {
            Link single = OfdmCapture.SAMPLE_BY_SAMPLE;
            return new OfdmCapture(
                    new SigmfCapture(this, single, ChannelUse.of(metadata, single, request.arrays()), true),
                    chosen,
                    ofdm.get(),
                    ByteOrderAdvice.byAdvice(
                            "set core:datatype to " + OfdmCapture.inOtherByteOrder(metadata.datatype())));
        }
        return new SigmfCapture(this, chosen, ChannelUse.of(metadata, chosen, request.arrays()), !unknown);
    }

    /** Presents the recording as one flat array, for reading true channels. */
    public ArrayFile asArray() throws IOException {
        if (metadata.hasLink()) {
            throw new BadInputException(metadata.path, "carries a link, so it holds observations and not channels");
        }
        long values = runs.stream().mapToLong(SampleRun::length).sum();
        SampleRun first = runs.isEmpty() ? new SampleRun(0, 0, 0) : runs.get(0);
        long valueBytes = 2L * metadata.format.bytes();
        if (metadata.channels > 1
                || runs.stream().anyMatch(run -> run.position() != first.position() + run.start() * valueBytes)) {
            throw new BadInputException(
                    metadata.path, "must have one channel, and no gaps or headers inside, to hold channels");
        }
        checkSum();
        Variable samples = new Variable(
                "",
                List.of(values),
                metadata.datatype(),
                Variable.Kind.COMPLEX,
                Variable.Convention.DOCUMENTED,
                () -> Component.pairs(dataset, first.position(), metadata.format, new Layout(List.of(values), false)));
        return new ArrayFile(dataset, "SigMF", List.of(samples), warnings);
    }

    void checkSum() throws IOException {
        if (!metadata.sha512.isEmpty() && !metadata.sha512.equalsIgnoreCase(Sha512.of(dataset))) {
            throw dataset.refusal("is cut short or altered: it does not match the core:sha512 of its metadata");
        }
    }
}
