package org.stcs.replay.mat;

import java.io.IOException;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.file.OutputFile;

/**
 * Writes a {@link MatArray} block by block. The first axis is the fastest in the file, so no value has a place until the
 * count is known: blocks go to a draft, which is transposed at the end.
 */
public final class MatWriter implements BlockWriter {
    private final OutputFile file;
    private final OutputFile draft;
    private final MatArray array;
    private long floats;

    public MatWriter(OutputFile file, String variable, long... blockShape) throws IOException {
        this.file = file;
        array = new MatArray(variable, blockShape);
        draft = file.draft();
    }

    @Override
    public void append(float[] block) throws IOException {
        floats += block.length;
        draft.write(block);
    }

    @Override
    public void commit() throws IOException {
        commit(array.needsVersion73(blocks()));
    }

    public void commit(boolean version73) throws IOException {
        try (InputFile written = draft.readBack()) {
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
            draft.close();
        }
    }
}
