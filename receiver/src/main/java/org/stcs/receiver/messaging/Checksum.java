package org.stcs.receiver.messaging;

import java.util.zip.CRC32;

/** The CRC-32 that a {@link Message} and a {@link Tally} carry. It covers all their bytes but its own. For one thread. */
final class Checksum {
    /** The checksum's offset in both formats. */
    static final int OFFSET = 8;

    private static final int END = OFFSET + Integer.BYTES;

    private final CRC32 crc = new CRC32();

    int of(byte[] bytes, int length) {
        crc.reset();
        crc.update(bytes, 0, OFFSET);
        crc.update(bytes, END, length - END);
        return (int) crc.getValue();
    }
}
