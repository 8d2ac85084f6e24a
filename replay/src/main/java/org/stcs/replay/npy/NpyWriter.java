package org.stcs.replay.npy;

import java.io.IOException;
import java.util.Arrays;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.replay.file.OutputFile;

/** Writes complex64 of shape (count, ...), where the count is however many blocks were appended. */
public final class NpyWriter implements BlockWriter {
    private final OutputFile file;
    private final RowCountHeader header;
    private final long blockFloats;
    private long floats;

    public NpyWriter(OutputFile file, long... blockShape) throws IOException {
        this.file = file;
        header = new RowCountHeader(blockShape);
        blockFloats = Arrays.stream(blockShape).reduce(2, Math::multiplyExact);
        file.write(header.of(0));
    }

    @Override
    public void append(float[] block) throws IOException {
        file.write(block);
        floats += block.length;
    }

    @Override
    public void commit() throws IOException {
        file.writeAt(0, header.of(floats / blockFloats));
        file.commit();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
