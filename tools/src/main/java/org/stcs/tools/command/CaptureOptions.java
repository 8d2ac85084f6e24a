package org.stcs.tools.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.replay.Captures;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.link.LinkFile;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The capture that a command reads, and its link. */
final class CaptureOptions {
    @Parameters(paramLabel = "CAPTURE", description = "An npy file, a SigMF recording, or a journal's directory.")
    private Path path = Path.of("");

    @Option(names = "--link", paramLabel = "FILE", description = "JSON or YAML. Needed unless the capture carries one.")
    private @Nullable Path linkPath;

    Path path() {
        return path;
    }

    @Nullable
    Link givenLink() throws IOException {
        return linkPath == null ? null : LinkFile.read(linkPath);
    }

    Capture open() throws IOException {
        return Captures.open(path, givenLink());
    }

    List<Path> files(Capture capture) {
        return Stream.concat(capture.files().stream(), Stream.ofNullable(linkPath))
                .toList();
    }
}
