package org.stcs.replay.raw;

import java.io.IOException;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.replay.file.OutputFile;

/** Writes little-endian complex float32, as GNU Radio's File Source reads it. */
public record RawWriter(OutputFile file) implements BlockWriter {
    @Override
    public void append(float[] block) throws IOException {
        file.write(block);
    }

    @Override
    public void commit() throws IOException {
        file.commit();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
