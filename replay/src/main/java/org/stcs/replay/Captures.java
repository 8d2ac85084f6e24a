package org.stcs.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.capture.CaptureFormat;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.journal.JournalFormat;
import org.stcs.replay.sigmf.SigmfFormat;

/** Opens a trace in whichever format holds it. */
public final class Captures {
    private static final List<CaptureFormat> FORMATS =
            List.of(new SigmfFormat(), new JournalFormat(), new ArrayFiles());

    private Captures() {}

    /** A link that is given takes the place of one that the trace carries. A trace needs at least one whole block. */
    public static Capture open(Path path, @Nullable Link link) throws IOException {
        return open(path, link, ReadOptions.NONE);
    }

    public static Capture open(Path path, @Nullable Link link, ReadOptions options) throws IOException {
        Capture capture = openAnyLength(path, link, options);
        int trainingLength = capture.link().trainingLength();
        long slots = capture.slotSpan().orElse(trainingLength);
        if (slots < trainingLength) {
            capture.close();
            throw new BadInputException(
                    path, "holds " + slots + " slots, fewer than the " + trainingLength + " of one block");
        }
        return capture;
    }

    public static Capture openAnyLength(Path path, @Nullable Link link, ReadOptions options) throws IOException {
        return formatOf(path).open(path, link, options);
    }

    /** See {@link CaptureFormat#standInLink}. */
    public static Optional<Link> standInLink(Path path, ReadOptions options) throws IOException {
        return formatOf(path).standInLink(path, options);
    }

    private static CaptureFormat formatOf(Path path) throws IOException {
        for (CaptureFormat format : FORMATS) {
            if (format.recognises(path)) {
                return format;
            }
        }
        throw new BadInputException(
                path,
                Files.size(path) == 0
                        ? "is empty"
                        : "is neither an npy file nor one of a SigMF pair, nor a journal's directory");
    }
}
