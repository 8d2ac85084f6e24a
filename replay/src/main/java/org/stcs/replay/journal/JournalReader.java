package org.stcs.replay.journal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.InputFile;

/**
 * Reads a journal's records in order, up to the first one that is not whole.
 *
 * <p>It walks the queue's framing itself. Chronicle's tailer reads through a memory map, where a cut file or a damaged
 * length is a bus error. Each excerpt starts on a multiple of four bytes, with a little-endian word: 30 bits of length,
 * a bit for the queue's own metadata, and a bit for "not complete", which also marks the end of a file.
 */
final class JournalReader implements Closeable {
    private static final int LENGTH_MASK = (1 << 30) - 1;
    private static final int METADATA = 1 << 30;

    final JournalRecord record = new JournalRecord();
    final List<Path> files;

    private final long totalBytes;
    private InputFile file;
    private int fileIndex;
    private long earlierBytes;
    private long position;
    private boolean damaged;

    JournalReader(Path directory) throws IOException {
        files = JournalDirectory.queueFiles(directory);
        if (files.isEmpty()) {
            throw new BadInputException(directory, "has a journal's header, but none of its .cq4 files");
        }
        long total = 0;
        for (Path path : files) {
            total += Files.size(path);
        }
        totalBytes = total;
        file = InputFile.open(files.get(0));
    }

    /** Fills {@link #record}, or returns false. */
    boolean next() throws IOException {
        while (!damaged) {
            int word = position + Integer.BYTES > file.size()
                    ? 0
                    : file.read(position, Integer.BYTES)
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .getInt();
            if (word > 0) {
                long start = position + Integer.BYTES;
                int length = word & LENGTH_MASK;
                position = (start + length + Integer.BYTES - 1) / Integer.BYTES * Integer.BYTES;
                boolean whole = start + length <= file.size();
                // The checksum decides, because a record whose metadata bit had flipped would be skipped in silence.
                if (whole && load(start, length)) {
                    return true;
                }
                damaged = !whole || (word & METADATA) == 0;
            } else if (fileIndex + 1 < files.size()) {
                earlierBytes += file.size();
                open(fileIndex + 1);
            } else {
                break;
            }
        }
        return false;
    }

    private boolean load(long start, int length) throws IOException {
        if (length > record.bytes.length) {
            return false;
        }
        file.copy(start, record.bytes, length);
        return record.isSound(length);
    }

    private void open(int index) throws IOException {
        file.close();
        file = InputFile.open(files.get(index));
        fileIndex = index;
        position = 0;
    }

    /** Whether reading stopped at a record that was cut or altered. */
    boolean isDamaged() {
        return damaged;
    }

    /** From 0 to 1, and short by the few megabytes at the end of a file that were never used. */
    double progress() {
        return (double) (earlierBytes + position) / totalBytes;
    }

    void rewind() throws IOException {
        open(0);
        earlierBytes = 0;
        damaged = false;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
