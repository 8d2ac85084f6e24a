package org.stcs.tools.output;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.stcs.replay.file.Destination;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.file.OutputFile;
import org.stcs.replay.mat.MatArray;

/** A MAT file cannot grow by rows, so the rows go to a temporary npy file and are transposed at the end. */
final class MatRowFile extends RowFile<float[]> {
    private final Destination destination;
    private final MatArray array;
    private final int headerBytes;
    private final ByteBuffer buffer;
    private @Nullable OutputFile mat;

    MatRowFile(Destination destination, Destination draft, NpyRows format, MatArray array, ByteBuffer buffer)
            throws IOException {
        super(new OutputFile(draft, buffer), format);
        this.destination = destination;
        this.array = array;
        this.buffer = buffer;
        headerBytes = format.headerBytes();
    }

    /** An older MAT file is removed, since after a kill it could be mistaken for this run's. */
    @Override
    void makeVisible() throws IOException {
        super.makeVisible();
        destination.clear();
    }

    @Override
    void complete() throws IOException {
        file.release();
        try (InputFile draft = file.readBack()) {
            mat = new OutputFile(destination, buffer);
            array.write(draft.part(headerBytes, draft.size() - headerBytes), rows(), mat);
            mat.sync();
        } catch (IOException failed) {
            close();
            throw isVisible()
                    ? new IOException(failed.getMessage() + "; its rows are in " + file.path(), failed)
                    : failed;
        }
        if (!isVisible()) {
            file.delete();
        }
    }

    @Override
    void commit() throws IOException {
        if (mat != null) {
            mat.moveIntoPlace();
            file.delete();
        }
    }

    @Override
    public void close() throws IOException {
        try (OutputFile ignored = mat) {
            super.close();
        }
    }
}
