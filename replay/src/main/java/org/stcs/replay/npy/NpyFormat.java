package org.stcs.replay.npy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.capture.CaptureFormat;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.InputFile;

/** Observations in an npy file, known by its content. */
public final class NpyFormat implements CaptureFormat {
    @Override
    public boolean recognises(Path path) throws IOException {
        try (InputFile file = InputFile.open(path)) {
            return NpyHeader.isNpy(file);
        }
    }

    @Override
    public Capture open(Path path, @Nullable Link link) throws IOException {
        if (link == null) {
            throw new BadInputException(path, "an npy file does not say what its link is; give --link FILE");
        }
        return InputFile.open(path, file -> new NpyCapture(new NpyArray(file), link));
    }

    @Override
    public Optional<Link> standInLink(Path path) throws IOException {
        try (NpyArray array = InputFile.open(path, NpyArray::new)) {
            List<Long> shape = array.shape();
            int rank = shape.size();
            return Optional.of(
                    CaptureFormat.standIn(rank > 2 ? shape.get(rank - 2) : 1, rank > 1 ? shape.get(rank - 1) : 1));
        }
    }
}
