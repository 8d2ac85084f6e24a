package org.stcs.replay.journal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.stcs.replay.file.InputFile;

/**
 * Finds every sound record in one file of the queue, whatever lies between them.
 *
 * <p>Chronicle's tailer cannot: it reads through a memory map, where a cut file or a damaged length is a bus error. Each
 * excerpt starts on a multiple of four bytes, with a little-endian word: 30 bits of length, a bit for the queue's own
 * metadata, and a bit for "not complete", which also marks the end of a file. No such word is trusted here. A record is
 * known by its own length and checksum.
 */
final class QueueFileReader implements Closeable {
    private static final int WORD = Integer.BYTES;
    private static final int LENGTH_MASK = (1 << 30) - 1;
    private static final int METADATA = 1 << 30;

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
            // A record's kind is never zero, and most of what is searched is.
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
        return record.isSound(size);
    }

    /** Where the queue's own excerpts end, of those between these positions. */
    private long afterMetadata(long from, long to) throws IOException {
        long at = from;
        while (at + WORD <= to) {
            int word = word(at);
            long next = aligned(at + WORD + (word & LENGTH_MASK));
            if ((word & ~LENGTH_MASK) != METADATA || next > to) {
                break;
            }
            at = next;
        }
        return at;
    }

    /** A whole file ends in zeros, perhaps after an end mark, or after an excerpt that a kill left incomplete. */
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

    /** Whether the last call of {@link #next} passed over bytes that make no sense, or met the end of a cut file. */
    boolean metDamage() {
        return damagedFrom < damagedTo || damagedFrom + WORD > file.size();
    }

    /** Where that damage begins. */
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
