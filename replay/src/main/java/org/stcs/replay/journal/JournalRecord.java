package org.stcs.replay.journal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.stcs.receiver.wire.NativeDatagram;
import org.stcs.receiver.wire.sender.Address;

/**
 * One excerpt of the queue, as a flyweight over its own array. Little endian.
 *
 * <pre>
 *   0                     4      8        12      20
 *   | CRC-32C of the rest | kind | length | nanos | payload of that length |
 * </pre>
 */
final class JournalRecord {
    /**
     * Marks the start of a run, and its payload is unused. Writing it creates the queue's file before any datagram is
     * recorded.
     */
    static final int BEGIN = 1;

    /** The payload is a datagram, as it arrived. */
    static final int DATAGRAM = 2;

    /** The payload is a 64-bit count of the datagrams received, whether or not they were recorded. */
    static final int END = 3;

    /** The payload is the {@link Address} that the datagrams after it came from. Release 1.0 wrote none. */
    static final int SOURCE = 4;

    /** This kind and {@link #SHED} occur only in the file of losses. See {@link LossRecord} for their payload. */
    static final int DROPPED = 5;

    static final int SHED = 6;

    /** The offset of the kind field. */
    static final int KIND = 4;

    static final int HEADER_BYTES = 20;
    static final int MAX_BYTES = HEADER_BYTES + NativeDatagram.CAPACITY;

    private static final ByteOrder ORDER = ByteOrder.LITTLE_ENDIAN;

    /** Unknown kinds up to this value are skipped, so that later releases can add kinds. */
    private static final int MAX_KIND = 255;

    private static final int LENGTH = 8;
    private static final int NANOS = 12;

    final byte[] bytes = new byte[MAX_BYTES];

    private final UnsafeBuffer buffer = new UnsafeBuffer(bytes);
    private final UnsafeBuffer payload = new UnsafeBuffer(bytes, HEADER_BYTES, NativeDatagram.CAPACITY);
    private final CRC32C crc = new CRC32C();

    void set(int kind, long nanos, DirectBuffer payload, int offset, int length) {
        buffer.putInt(KIND, kind, ORDER);
        buffer.putInt(LENGTH, length, ORDER);
        buffer.putLong(NANOS, nanos, ORDER);
        buffer.putBytes(HEADER_BYTES, payload, offset, length);
        buffer.putInt(0, checksum(), ORDER);
    }

    void setCount(int kind, long nanos, long count) {
        UnsafeBuffer payload = new UnsafeBuffer(new byte[Long.BYTES]);
        payload.putLong(0, count, ORDER);
        set(kind, nanos, payload, 0, Long.BYTES);
    }

    /** Returns the size of the record whose header is at the buffer's position, or -1 if the header is invalid. */
    static int sizeOf(ByteBuffer header) {
        int kind = header.order(ORDER).getInt(header.position() + KIND);
        int length = header.getInt(header.position() + LENGTH);
        boolean possible = kind >= BEGIN && kind <= MAX_KIND && length >= 0 && length <= NativeDatagram.CAPACITY;
        return possible ? HEADER_BYTES + length : -1;
    }

    int size() {
        return HEADER_BYTES + payloadLength();
    }

    /** Whether the first {@code available} bytes hold a whole, unaltered record. */
    boolean isValid(int available) {
        return available >= HEADER_BYTES
                && payloadLength() == available - HEADER_BYTES
                && buffer.getInt(0, ORDER) == checksum();
    }

    int kind() {
        return buffer.getInt(KIND, ORDER);
    }

    long nanos() {
        return buffer.getLong(NANOS, ORDER);
    }

    int payloadLength() {
        return buffer.getInt(LENGTH, ORDER);
    }

    long count() {
        return buffer.getLong(HEADER_BYTES, ORDER);
    }

    /** Returns the payload. Only its first {@link #payloadLength} bytes are valid. */
    DirectBuffer payload() {
        return payload;
    }

    private int checksum() {
        crc.reset();
        crc.update(bytes, KIND, HEADER_BYTES - KIND + payloadLength());
        return (int) crc.getValue();
    }
}
