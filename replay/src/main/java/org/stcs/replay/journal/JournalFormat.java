package org.stcs.replay.journal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.stcs.estimator.Link;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.capture.CaptureFormat;
import org.stcs.replay.capture.CaptureRequest;
import org.stcs.replay.file.BadInputException;

/**
 * Opens a journal by its directory. A given link may differ from the recorded one in any way, because the live run may
 * have used a wrong link.
 */
public final class JournalFormat implements CaptureFormat {
    @Override
    public boolean recognises(Path path) {
        return Files.isDirectory(path);
    }

    @Override
    public Capture open(Path path, CaptureRequest request) throws IOException {
        request.arrays().checkNone(path);
        request.packets().checkOnlySource(path);
        Link link = request.link();
        Path headerPath = JournalDirectory.header(path);
        if (Files.notExists(headerPath)) {
            throw new BadInputException(path, "is a directory, but no journal: it has no " + headerPath.getFileName());
        }
        JournalHeader header = JournalHeader.read(headerPath);
        try {
            return new JournalCapture(
                    path,
                    header,
                    link == null ? header.link() : header.wire().positioned(link, request.positionsFromOfdm()),
                    request.packets().source());
        } catch (IllegalArgumentException unsuited) {
            throw new BadInputException(headerPath, unsuited);
        }
    }
}
