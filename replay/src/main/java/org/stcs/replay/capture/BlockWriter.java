package org.stcs.replay.capture;

import java.io.Closeable;
import java.io.IOException;

/** Streams complex blocks of one shape to disk. Closing without {@link #commit} leaves no file behind. */
public interface BlockWriter extends Closeable {
    /** A block, or the next part of one. */
    void append(float[] block) throws IOException;

    void commit() throws IOException;
}
