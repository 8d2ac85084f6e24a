package org.stcs.receiver.wire.vita49;

import org.stcs.receiver.wire.codec.PayloadReader;

/** Tells 16-bit samples in the wrong byte order from a stream's first values: a signal's high bytes are the smaller. */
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

    /** Takes the next values, and returns true if they settle that the order is wrong. */
    boolean findsSwapped(PayloadReader payload, int count) {
        if (values == VALUES) {
            return false;
        }
        for (int at = 0; at < count && values < VALUES; at++) {
            int value = payload.signedAt(Short.SIZE * at, Short.SIZE);
            // Silence shows nothing, and a clipped value has a small low byte.
            if (value != 0 && Math.abs(value) < Short.MAX_VALUE) {
                values++;
                high += Math.abs(value >> Byte.SIZE);
                low += Math.abs((byte) value);
            }
        }
        // Eight bits that were widened to sixteen have an empty low byte.
        return values == VALUES && low > 0 && 3 * low < 2 * high;
    }
}
