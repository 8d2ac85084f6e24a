package org.stcs.receiver.messaging;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * How much a publisher has published so far. It goes on an Aeron stream of its own, so that it reaches a subscriber
 * that has no room for estimates, or has been disconnected from their stream. Little endian.
 *
 * <pre>
 *   0      4         5       6      8     12     16          24          32    40
 *   | STCT | version | flags | zero | CRC | zero | publisher | published | age |
 * </pre>
 *
 * @param published the next sequence number, which also counts what was not sent
 * @param ageNanos the time since the first message was published, or 0 before that
 * @param ended whether the count is final
 * @param interrupted whether the publisher has been suspended or overloaded, or has lost its driver
 */
record Tally(long publisher, long published, long ageNanos, boolean ended, boolean interrupted) {
    private static final int BYTES = 40;
    private static final int MAGIC = 'S' | 'T' << 8 | 'C' << 16 | 'T' << 24;
    private static final int VERSION = 4;
    private static final int FLAGS = 5;
    private static final int PUBLISHER = 16;
    private static final int PUBLISHED = 24;
    private static final int AGE = 32;
    private static final int ENDED = 1;
    private static final int INTERRUPTED = 2;

    byte[] bytes() {
        ByteBuffer bytes = ByteBuffer.allocate(BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(0, MAGIC)
                .put(VERSION, (byte) 1)
                .put(FLAGS, (byte) ((ended ? ENDED : 0) | (interrupted ? INTERRUPTED : 0)))
                .putLong(PUBLISHER, publisher)
                .putLong(PUBLISHED, published)
                .putLong(AGE, ageNanos);
        return bytes.putInt(Checksum.OFFSET, new Checksum().of(bytes.array(), BYTES))
                .array();
    }

    /** Returns null unless the bytes are a valid tally of version 1. */
    static @Nullable Tally read(DirectBuffer source, int offset, int length) {
        if (length != BYTES) {
            return null;
        }
        byte[] copy = new byte[BYTES];
        source.getBytes(offset, copy);
        ByteBuffer bytes = ByteBuffer.wrap(copy).order(ByteOrder.LITTLE_ENDIAN);
        if (bytes.getInt(0) != MAGIC
                || bytes.get(VERSION) != 1
                || bytes.getInt(Checksum.OFFSET) != new Checksum().of(copy, BYTES)
                || (bytes.getLong(PUBLISHED) | bytes.getLong(AGE)) >>> 62 != 0) {
            return null;
        }
        return new Tally(
                bytes.getLong(PUBLISHER),
                bytes.getLong(PUBLISHED),
                bytes.getLong(AGE),
                (bytes.get(FLAGS) & ENDED) != 0,
                (bytes.get(FLAGS) & INTERRUPTED) != 0);
    }
}
