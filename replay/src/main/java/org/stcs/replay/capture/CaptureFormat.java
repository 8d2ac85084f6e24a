package org.stcs.replay.capture;

import java.io.IOException;
import java.nio.file.Path;

/** A trace format that consists of several files, and is recognised by their names. */
public interface CaptureFormat {
    boolean recognises(Path path) throws IOException;

    /** Opens and checks a trace. */
    Capture open(Path path, CaptureRequest request) throws IOException;
}
