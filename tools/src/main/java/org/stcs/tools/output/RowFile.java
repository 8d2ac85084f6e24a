package org.stcs.tools.output;

import java.io.Closeable;
import java.io.IOException;
import org.stcs.replay.file.OutputFile;

/**
 * One file of an output. Each row is written to the operating system at once, and only then counted in the header. So
 * the file loads whenever the process dies, and lacks at most the row that was being written.
 */
class RowFile<T> implements Closeable {
    final OutputFile file;

    private final RowFormat<T> format;
    private long rows;
    private long wholeBytes;
    private boolean lost;
    private boolean visible;

    /** The file is closed with this object. */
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

    /** Returns how many rows a user will find in the file. */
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

    /** Writes to a deleted or moved file would still succeed, so this is checked separately. */
    final void checkInPlace() throws IOException {
        lost = !file.isInPlace();
        if (lost) {
            throw new IOException(file.path() + ": was deleted, moved or replaced during the run");
        }
    }

    /** Renames the file into place while rows are still to come, as a live run needs. */
    void makeVisible() throws IOException {
        file.moveIntoPlace();
        visible = true;
    }

    final boolean isVisible() {
        return visible;
    }

    /**
     * Call it after the last row. It does everything that could fail on a full disk, so that {@link #commit} cannot.
     */
    void complete() throws IOException {
        // A live run must end promptly, and syncing thousands of closed files takes many seconds.
        if (!visible || file.holdsDescriptor()) {
            file.sync();
        }
    }

    /** Renames the complete file into place, unless it is there already. */
    void commit() throws IOException {
        file.moveIntoPlace();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
