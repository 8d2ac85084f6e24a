package org.stcs.tools.output;

import java.io.IOException;
import org.stcs.replay.file.OutputFile;
import org.stcs.replay.npy.RowCountHeader;

/** Complex64 rows of one shape, as an npy array. */
final class NpyRows implements RowFormat<float[]> {
    private final RowCountHeader header;

    NpyRows(long... rowShape) {
        header = new RowCountHeader(rowShape);
    }

    int headerBytes() {
        return header.length();
    }

    @Override
    public void writeHeader(OutputFile file) throws IOException {
        file.write(header.of(0));
    }

    @Override
    public void writeRow(OutputFile file, float[] row) throws IOException {
        file.write(row);
    }

    @Override
    public void writeCount(OutputFile file, long rows) throws IOException {
        file.writeAt(0, header.of(rows));
    }
}
