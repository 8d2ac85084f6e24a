package org.stcs.receiver.wire.codec;

import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Unpacks the samples of one datagram. */
public final class PayloadReader {
    private static final int MAX_BYTES = 1 << 16;
    private static final int NARROWEST_BITS = 4;

    /** Filled by {@link #unpack}. */
    public final float[] values = new float[MAX_BYTES * Byte.SIZE / NARROWEST_BITS];

    /** The buffer has spare bytes, because fields are cut from 64-bit reads, which may run past the payload. */
    private final UnsafeBuffer payload = new UnsafeBuffer(new byte[MAX_BYTES + Long.BYTES]);

    public void load(DirectBuffer bytes, int offset, int length) {
        payload.putBytes(0, bytes, offset, length);
    }

    /** Reverses the bytes within each unit of 2 or 4. */
    public void swap(int unitBytes, int length) {
        for (int at = 0; at + unitBytes <= length; at += unitBytes) {
            if (unitBytes == Short.BYTES) {
                payload.putShort(at, Short.reverseBytes(payload.getShort(at)));
            } else {
                payload.putInt(at, Integer.reverseBytes(payload.getInt(at)));
            }
        }
    }

    /**
     * Reads that many big-endian values, each at the top of its field. Returns false if the sink cannot take the values
     * that are not finite.
     *
     * @param type a float or an integer
     */
    public boolean unpack(SampleType type, int fieldBits, int count, ValueSink sink) {
        if (type.kind() == SampleType.Kind.FLOAT) {
            int invalid = 0;
            for (int i = 0; i < count; i++) {
                values[i] = payload.getFloat(Float.BYTES * i, ByteOrder.BIG_ENDIAN);
                invalid += Float.isFinite(values[i]) ? 0 : 1;
            }
            boolean usable = invalid == 0 || (sink.takesInfinity() && areFew(invalid, count));
            for (int i = 0; usable && invalid > 0 && i < count; i++) {
                // Replace NaN by infinity, because a sink uses NaN to mark a value that has not arrived.
                values[i] = Float.isNaN(values[i]) ? Float.POSITIVE_INFINITY : values[i];
            }
            return usable;
        }
        float step = 1f / (1 << (type.bits() - 1));
        for (int i = 0; i < count; i++) {
            values[i] = step * (float) signedAt(i * fieldBits, type.bits());
        }
        return true;
    }

    /** Whether fewer than a quarter of the values are not finite. A datagram of slots is then still used. */
    public static boolean areFew(int invalid, int count) {
        return 4 * invalid < count;
    }

    /** The two's complement number at that bit, counted from the top of the first byte. */
    public int signedAt(int bit, int bits) {
        return (int) (payload.getLong(bit >>> 3, ByteOrder.BIG_ENDIAN) << (bit & 7) >> (Long.SIZE - bits));
    }
}
