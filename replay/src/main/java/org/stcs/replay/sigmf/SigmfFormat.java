package org.stcs.replay.sigmf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.capture.CaptureFormat;
import org.stcs.replay.capture.CaptureRequest;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.replay.file.BadInputException;

/** Opens a SigMF recording by either of its files, or by their common base name. */
public final class SigmfFormat implements CaptureFormat {
    @Override
    public boolean recognises(Path path) {
        return pairOf(path).isPresent() || SigmfCollection.namedBy(path).isPresent();
    }

    @Override
    public Capture open(Path path, CaptureRequest request) throws IOException {
        request.packets().checkNone(path);
        return open(path, request.arrays(), recording -> recording.play(request));
    }

    public <T> T open(Path path, ReadOptions options, Recording.Owner<T> owner) throws IOException {
        Optional<SigmfFiles> pair = pairOf(path);
        if (pair.isEmpty()) {
            throw SigmfCollection.refusal(SigmfCollection.namedBy(path).orElseThrow());
        }
        return Recording.inPair(pair.get(), options, owner);
    }

    private static Optional<SigmfFiles> pairOf(Path path) {
        if (SigmfFiles.hasPairEnding(path)
                || (!Files.exists(path) && Files.exists(SigmfFiles.of(path).meta()))) {
            return Optional.of(SigmfFiles.of(path));
        }
        // A dataset with headers must have another extension. It is recognised by the core:dataset field of its
        // metadata.
        String name = String.valueOf(path.getFileName());
        Path meta = path.resolveSibling(name.replaceFirst("\\.[^.]*$", "") + SigmfFiles.META);
        try {
            return Files.isRegularFile(meta)
                            && SigmfMetadata.datasetNamedBy(meta).equals(name)
                    ? Optional.of(SigmfFiles.of(meta))
                    : Optional.empty();
        } catch (BadInputException namesNone) {
            return Optional.empty();
        }
    }
}
