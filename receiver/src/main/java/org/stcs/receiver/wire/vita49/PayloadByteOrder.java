package org.stcs.receiver.wire.vita49;

import org.stcs.receiver.wire.codec.PayloadReader;

/**
 * Detects byte-swapped 16-bit samples from a stream's first values. In a real signal, the high bytes are smaller on
 * average than the low bytes.
 */
final class PayloadByteOrder {
    private static final int VALUES = 1024;

    private int values;
    private int high;
    private int low;

    void clear() {
        values = 0;
        high = 0;
        low = 0;
    }

    /** Takes the next values, and returns true if they show that the order is wrong. */
    boolean findsSwapped(PayloadReader payload, int count) {
        if (values == VALUES) {
            return false;
        }
        for (int at = 0; at < count && values < VALUES; at++) {
            int value = payload.signedAt(Short.SIZE * at, Short.SIZE);
            // Skip zeros, which show nothing, and clipped values, whose low byte is small.
            if (value != 0 && Math.abs(value) < Short.MAX_VALUE) {
                values++;
                high += Math.abs(value >> Byte.SIZE);
                low += Math.abs((byte) value);
            }
        }
        // Require a non-zero low byte, because 8-bit samples that were widened to 16 bits have none.
        return values == VALUES && low > 0 && 3 * low < 2 * high;
    }
}
