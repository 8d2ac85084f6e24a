package org.stcs.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.capture.CaptureFormat;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.npy.NpyFormat;
import org.stcs.replay.sigmf.SigmfFormat;

/** Opens a trace in whichever format holds it. */
public final class Captures {
    private static final List<CaptureFormat> FORMATS = List.of(new SigmfFormat(), new NpyFormat());

    private Captures() {}

    /** A link that is given takes the place of one that the trace carries. A trace needs at least one whole block. */
    public static Capture open(Path path, @Nullable Link link) throws IOException {
        Capture capture = formatOf(path).open(path, link);
        if (capture.blockSpan() == 0) {
            capture.close();
            throw new BadInputException(
                    path,
                    "holds " + capture.slotSpan() + " slots, fewer than the "
                            + capture.link().trainingLength() + " of one block");
        }
        return capture;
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
                        : "is neither an npy file nor one of a .sigmf-meta and .sigmf-data pair");
    }
}
