package org.stcs.replay.pcap;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import org.stcs.replay.file.InputFile;

/**
 * Reads a capture file's packets one at a time. Reading stops at a truncated or damaged record, and {@link #fault}
 * gives the reason.
 */
abstract class Packets {
    /** The most that libpcap captures of one packet. */
    static final int MAX_PACKET_BYTES = 262_144;

    static final long NANOS_PER_SECOND = 1_000_000_000;

    final InputFile file;

    /** The packet just read, from 0 to its limit, in network order. */
    final ByteBuffer bytes = ByteBuffer.allocate(MAX_PACKET_BYTES);

    int linkType;
    long nanos;
    long count;

    /** Whether the packet was longer than what was captured of it. */
    boolean truncated;

    /** The file position of the next record. */
    long position;

    ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    private Optional<String> fault = Optional.empty();

    Packets(InputFile file) {
        this.file = file;
    }

    static Packets of(InputFile file) throws IOException {
        return PcapngPackets.recognises(file) ? new PcapngPackets(file) : new PcapPackets(file);
    }

    abstract String formatName();

    /** Reads the record at {@link #position}, and moves past it. Returns whether it was a packet. */
    abstract boolean readRecord() throws IOException;

    final boolean next() throws IOException {
        while (position < file.size() && fault.isEmpty()) {
            if (readRecord()) {
                count++;
                return true;
            }
        }
        return false;
    }

    /** Why the rest of the file was not read. */
    final Optional<String> fault() {
        return fault;
    }

    /** Whether the file has this many bytes from the current record on. If not, reading stops. */
    final boolean holds(long length) {
        if (length > file.size() - position) {
            fault = Optional.of("is cut short in the middle of a record, after " + count + " packets");
        }
        return fault.isEmpty();
    }

    /** Stops the reading with a message about the current record, and returns false. */
    final boolean damaged(String claim) {
        fault = Optional.of(
                "is damaged after " + count + " packets: the record at byte " + position + " claims " + claim);
        return false;
    }

    /**
     * Loads the packet at this offset of the record. Returns false if its length exceeds the limit, {@code room} or the
     * file.
     */
    final boolean take(int offset, long length, long original, long room) throws IOException {
        if (length > Math.min(room, MAX_PACKET_BYTES)) {
            return damaged("a packet of " + length + " bytes, where the limit is " + Math.min(room, MAX_PACKET_BYTES));
        }
        if (!holds(offset + length)) {
            return false;
        }
        truncated = original > length;
        file.copy(position + offset, bytes.array(), (int) length);
        bytes.clear().limit((int) length);
        return true;
    }

    final long unsigned32(long offset) throws IOException {
        return Integer.toUnsignedLong(
                file.read(position + offset, Integer.BYTES).order(order).getInt());
    }

    final int unsigned16(long offset) throws IOException {
        return file.read(position + offset, Short.BYTES).order(order).getChar();
    }
}
