package org.stcs.replay.journal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import net.openhft.chronicle.wire.Wires;
import org.stcs.replay.file.InputFile;

/**
 * Scans one file of the queue for valid records, and skips any damage between them. The package's documentation says
 * why Chronicle's tailer is not used.
 *
 * <p>Each Chronicle excerpt starts at a multiple of four bytes, with a little-endian header word. It has 30 bits of
 * length, a metadata flag, and a "not complete" flag that also marks the end of a file. That word has no checksum, so a
 * record is recognised by its own length and CRC instead.
 */
final class QueueFileReader implements Closeable {
    // Only compile-time constants of Wires are used, so that a replay does not load Chronicle.
    private static final int WORD = Wires.SPB_HEADER_SIZE;

    private final InputFile file;
    private final ByteBuffer zeros = ByteBuffer.allocate(4096);
    private long position;
    private long damagedFrom;
    private long damagedTo;

    QueueFileReader(Path path) throws IOException {
        file = InputFile.open(path);
    }

    /** Fills the record, or returns false at the end of the file. */
    boolean next(JournalRecord record) throws IOException {
        long from = position;
        while (position + WORD + JournalRecord.HEADER_BYTES <= file.size()) {
            long start = position;
            if (load(start + WORD, record)) {
                position = aligned(start + WORD + record.size());
                damagedFrom = afterMetadata(from, start);
                damagedTo = start;
                return true;
            }
            // Skip runs of zeros quickly. A record's kind is never zero, so no record is missed.
            int toKind = WORD + JournalRecord.KIND;
            position = firstNonZeroWord(position + WORD + toKind) - toKind;
        }
        position = Math.max(position, file.size());
        damagedFrom = afterMetadata(from, file.size());
        damagedTo = isUnusedFrom(damagedFrom) ? damagedFrom : file.size();
        return false;
    }

    private boolean load(long start, JournalRecord record) throws IOException {
        int size = JournalRecord.sizeOf(file.read(start, JournalRecord.HEADER_BYTES));
        if (size < 0 || start + size > file.size()) {
            return false;
        }
        file.copy(start, record.bytes, size);
        return record.isValid(size);
    }

    /** Skips Chronicle's metadata excerpts from {@code from} on, and returns where they end, at most {@code to}. */
    private long afterMetadata(long from, long to) throws IOException {
        long at = from;
        while (at + WORD <= to) {
            int word = word(at);
            long next = aligned(at + WORD + (word & Wires.LENGTH_MASK));
            if ((word & ~Wires.LENGTH_MASK) != Wires.META_DATA || next > to) {
                break;
            }
            at = next;
        }
        return at;
    }

    /**
     * Whether the rest of the file is unused. An intact file ends in zeros, which may follow an end mark, or an excerpt
     * left incomplete by a killed process.
     */
    private boolean isUnusedFrom(long start) throws IOException {
        if (start + WORD > file.size()) {
            return false;
        }
        long zerosFrom = word(start) < 0 ? start + WORD + JournalRecord.MAX_BYTES : start;
        return firstNonZeroWord(zerosFrom) >= file.size();
    }

    private long firstNonZeroWord(long from) throws IOException {
        long at = from;
        while (at < file.size()) {
            int length = (int) Math.min(zeros.capacity(), file.size() - at);
            int found = file.read(at, length).mismatch(zeros.limit(length));
            if (found >= 0) {
                return at + found - found % WORD;
            }
            at += length;
        }
        return aligned(at);
    }

    private int word(long at) throws IOException {
        return file.read(at, WORD).order(ByteOrder.LITTLE_ENDIAN).getInt();
    }

    private static long aligned(long position) {
        return (position + WORD - 1) / WORD * WORD;
    }

    /** Whether the last call of {@link #next} skipped invalid bytes, or reached the end of a truncated file. */
    boolean foundDamage() {
        return damagedFrom < damagedTo || damagedFrom + WORD > file.size();
    }

    /** The position at which that damage begins. */
    long damagedFrom() {
        return Math.min(damagedFrom, file.size());
    }

    long position() {
        return position;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
