package org.stcs.replay.capture;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;

/** One way of storing a trace. */
public interface CaptureFormat {
    boolean recognises(Path path) throws IOException;

    /** Opens and checks a trace. A link that is given takes the place of one that the trace carries. */
    Capture open(Path path, @Nullable Link link) throws IOException;

    /** For a format that takes options. The others refuse them. */
    default Capture open(Path path, @Nullable Link link, ReadOptions options) throws IOException {
        options.checkNone(path);
        return open(path, link);
    }

    /** For a trace that carries no link: one that fits its shape, and is good for reading it and for nothing else. */
    default Optional<Link> standInLink(Path path, ReadOptions options) throws IOException {
        return Optional.empty();
    }

    /** A size that no link can have becomes 1, and the trace's own checks then say what is wrong with it. */
    static Link standIn(long rows, long subcarriers) {
        int largest = 4096;
        return Link.seeded(
                largest,
                subcarriers >= 1 && subcarriers <= largest ? (int) subcarriers : 1,
                rows >= 1 && rows <= largest ? (int) rows : 1,
                0);
    }
}
