package org.stcs.tools.convert;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.stcs.estimator.Link;
import org.stcs.replay.ArrayFiles;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.OutputFile;
import org.stcs.replay.link.InlineMatrix;
import org.stcs.replay.raw.RawSamples;
import org.stcs.replay.raw.RawWriter;
import org.stcs.replay.sigmf.SigmfFiles;
import org.stcs.replay.sigmf.SigmfWriter;

/** The formats that a capture can be written in. */
enum Target {
    ARRAY,
    RAW,
    SIGMF;

    private static final Set<String> ONLY_READ =
            Set.of("npz", "h5", "hdf5", "pcap", "pcapng", "gz", "xz", "zip", "csv");

    /** Chooses the format by the ending of the name. */
    static Target of(Path path) throws BadInputException {
        String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
        String ending = name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
        if (Files.isDirectory(path)) {
            throw new BadInputException(path, "is a directory; name the file, as in " + path.resolve("trace.npy"));
        }
        return switch (ending) {
            case "npy", "mat" -> ARRAY;
            case "cf32", "fc32", "cfile" -> RAW;
            default -> {
                if (ONLY_READ.contains(ending) || RawSamples.format(ending).isPresent()) {
                    throw new BadInputException(
                            path, "cannot be written in that format; end the name in .npy, .mat, .cf32 or .sigmf-meta");
                }
                yield SIGMF;
            }
        };
    }

    /** {@code shape} is that of an array, without its first axis. */
    BlockWriter create(Path path, Capture capture, int users, long[] shape, List<Path> inputs) throws IOException {
        if (this == ARRAY) {
            return ArrayFiles.create(path, capture.hasLink() ? "Y" : "data", inputs, shape);
        }
        if (this == RAW) {
            if (users > 1) {
                throw new BadInputException(path, "can hold one user, not " + users + "; choose with --stream ID");
            }
            if (!capture.hasLink() && capture.link().subcarriers() > 1) {
                throw new BadInputException(
                        path, "keeps no shape, so it needs to know the order of the axes; give --link FILE");
            }
            return new RawWriter(OutputFile.create(path, inputs));
        }
        if (!capture.hasLink()) {
            throw new BadInputException(path, "a SigMF recording carries its link; give --link FILE");
        }
        SigmfFiles pair = SigmfFiles.of(path);
        InlineMatrix.checkFits(capture.link(), pair.meta());
        OutputFile meta = OutputFile.create(pair.meta(), inputs);
        try {
            String description = "Converted from " + capture.files().get(0).getFileName();
            // The slot offset has been applied to these blocks, so the link must not apply it again.
            Link link = capture.link().withSlotOffset(0);
            return new SigmfWriter(meta, OutputFile.create(pair.data(), inputs), link, description, users);
        } catch (IOException refused) {
            meta.close();
            throw refused;
        }
    }
}
