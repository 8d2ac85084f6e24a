package org.stcs.replay.sigmf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.capture.CaptureFormat;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.replay.file.InputFile;

/** A SigMF recording, named by either of its files or by what their names share. */
public final class SigmfFormat implements CaptureFormat {
    @Override
    public boolean recognises(Path path) {
        return SigmfFiles.hasPairEnding(path)
                || (!Files.exists(path) && Files.exists(SigmfFiles.of(path).meta()));
    }

    @Override
    public Capture open(Path path, @Nullable Link link) throws IOException {
        return open(path, link, ReadOptions.NONE);
    }

    @Override
    public Capture open(Path path, @Nullable Link link, ReadOptions options) throws IOException {
        SigmfMetadata metadata = SigmfMetadata.read(SigmfFiles.of(path));
        Link chosen = link == null ? metadata.link() : link;
        metadata.checkFits(chosen);
        int users = metadata.users(chosen, options);
        return InputFile.open(metadata.dataset, file -> new SigmfCapture(metadata, file, chosen, users));
    }

    @Override
    public Optional<Link> standInLink(Path path, ReadOptions options) throws IOException {
        SigmfMetadata metadata = SigmfMetadata.read(SigmfFiles.of(path));
        return metadata.hasLink() ? Optional.empty() : Optional.of(CaptureFormat.standIn(1, metadata.channels));
    }
}
