package org.stcs.replay.capture;

import java.io.Closeable;
import java.io.IOException;
import java.util.function.Consumer;

/** Streams complex blocks of one shape to disk. Closing without {@link #commit} leaves no file behind. */
public interface BlockWriter extends Closeable {
    /** Appends a block, or the next part of one. */
    void append(float[] block) throws IOException;

    void commit() throws IOException;

    /** Returns a writer that passes blocks to a sink instead of a file. The sink must copy any values that it keeps. */
    static BlockWriter to(Consumer<float[]> sink) {
        return new BlockWriter() {
            @Override
            public void append(float[] block) {
                sink.accept(block);
            }

            @Override
            public void commit() {}

            @Override
            public void close() {}
        };
    }
}
