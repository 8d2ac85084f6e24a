package org.stcs.replay.capture;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;

/** One way of storing a trace. */
public interface CaptureFormat {
    boolean recognises(Path path) throws IOException;

    /** Opens and checks a trace. A link that is given takes the place of one that the trace carries. */
    Capture open(Path path, @Nullable Link link) throws IOException;
}
