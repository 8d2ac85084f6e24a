package org.stcs.replay.mat;

import java.io.IOException;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.file.OutputFile;

/**
 * Writes a {@link MatArray} block by block. MAT is column-major, so a value's position depends on the final number of
 * blocks. Blocks therefore go to a temporary file, which is transposed on commit.
 */
public final class MatWriter implements BlockWriter {
    private final OutputFile file;
    private final OutputFile rowMajor;
    private final MatArray array;
    private long floats;

    public MatWriter(OutputFile file, String variable, long... blockShape) throws IOException {
        this.file = file;
        array = new MatArray(variable, blockShape);
        rowMajor = file.temporarySibling();
    }

    @Override
    public void append(float[] block) throws IOException {
        floats += block.length;
        rowMajor.write(block);
    }

    @Override
    public void commit() throws IOException {
        commit(array.needsVersion73(blocks()));
    }

    public void commit(boolean version73) throws IOException {
        try (InputFile written = rowMajor.readBack()) {
            array.write(written, blocks(), file, version73);
        }
        file.commit();
    }

    private long blocks() {
        return floats / 2 / array.blockValues;
    }

    @Override
    public void close() throws IOException {
        try (file) {
            rowMajor.close();
        }
    }
}
