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
    /** Its payload means nothing. It is written before the socket opens, so that the queue's file exists by then. */
    static final int BEGIN = 1;

    /** The payload is a datagram, as it arrived. */
    static final int DATAGRAM = 2;

    /** The payload is a 64-bit count of the datagrams that were heard, recorded or not. */
    static final int END = 3;

    /** The payload is the {@link Address} that the datagrams after it came from. Release 1.0 wrote none. */
    static final int SOURCE = 4;

    /** These two stand in the file of losses. Their payload is a 32-bit stream id, a 64-bit slot index and a 64-bit count. */
    static final int DROPPED = 5;

    static final int SHED = 6;

    /** Where the kind lies. */
    static final int KIND = 4;

    static final int HEADER_BYTES = 20;
    static final int MAX_BYTES = HEADER_BYTES + NativeDatagram.CAPACITY;

    private static final ByteOrder ORDER = ByteOrder.LITTLE_ENDIAN;

    /** It leaves room for kinds of later releases, which are skipped. */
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

    /** The size of the record whose header lies at the buffer's position, or -1 if that cannot be one. */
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
    boolean isSound(int available) {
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

    /** Its first {@link #payloadLength} bytes count. */
    DirectBuffer payload() {
        return payload;
    }

    private int checksum() {
        crc.reset();
        crc.update(bytes, KIND, HEADER_BYTES - KIND + payloadLength());
        return (int) crc.getValue();
    }
}
