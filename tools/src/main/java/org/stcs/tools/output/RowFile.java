package org.stcs.tools.output;

import java.io.Closeable;
import java.io.IOException;
import org.stcs.replay.file.OutputFile;

/**
 * One file of an output. Each row goes to the system at once, and only then is it counted in the header. So the file
 * loads whenever the process dies, with all rows but the one under way.
 */
class RowFile<T> implements Closeable {
    final OutputFile file;

    private final RowFormat<T> format;
    private long rows;
    private long wholeBytes;
    private boolean lost;
    private boolean shown;

    /** Takes the file over. */
    RowFile(OutputFile file, RowFormat<T> format) throws IOException {
        this.file = file;
        this.format = format;
        try {
            format.writeHeader(file);
            wholeBytes = file.flush();
        } catch (IOException failed) {
            file.close();
            throw failed;
        }
    }

    /** How many a user will find in it. */
    final long rows() {
        return lost ? 0 : rows;
    }

    /** Leaves no part of a row behind if it fails. */
    final void append(T row) throws IOException {
        if (!file.holdsDescriptor()) {
            checkInPlace();
        }
        try {
            format.writeRow(file, row);
            long end = file.flush();
            format.writeCount(file, rows + 1);
            wholeBytes = end;
            rows++;
        } catch (IOException failed) {
            try {
                file.truncate(wholeBytes);
            } catch (IOException again) {
                failed.addSuppressed(again);
            }
            throw failed;
        }
    }

    /** Writes to a file that has lost its name would still succeed. */
    final void checkInPlace() throws IOException {
        lost = !file.isInPlace();
        if (lost) {
            throw new IOException(file.path() + ": was deleted, moved or replaced during the run");
        }
    }

    /** For a live run: takes the name while rows are still to come. */
    void show() throws IOException {
        file.takeName();
        shown = true;
    }

    final boolean isShown() {
        return shown;
    }

    /** After the last row: does all that needs room on the disk. */
    void complete() throws IOException {
        // A live run must end promptly, and syncing thousands of closed files takes many seconds.
        if (!shown || file.holdsDescriptor()) {
            file.sync();
        }
    }

    /** Gives the complete file its name, if it has not got it. */
    void commit() throws IOException {
        file.takeName();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
