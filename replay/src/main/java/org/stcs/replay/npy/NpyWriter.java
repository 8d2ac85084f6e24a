package org.stcs.replay.npy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.replay.file.OutputFile;

/** Writes complex64 of shape (count, ...), where the count is however many blocks were appended. */
public final class NpyWriter implements BlockWriter {
    private final OutputFile file;
    private final long[] blockShape;
    private long floats;

    public NpyWriter(OutputFile file, long... blockShape) throws IOException {
        this.file = file;
        this.blockShape = blockShape.clone();
        file.write(header());
    }

    @Override
    public void append(float[] block) throws IOException {
        file.write(block);
        floats += block.length;
    }

    @Override
    public void commit() throws IOException {
        file.writeAt(0, ByteBuffer.wrap(header()));
        file.commit();
    }

    private byte[] header() {
        long blocks = floats / Arrays.stream(blockShape).reduce(2, Math::multiplyExact);
        return NpyHeader.forComplex64(LongStream.concat(LongStream.of(blocks), Arrays.stream(blockShape))
                .boxed()
                .toList());
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
