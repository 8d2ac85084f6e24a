package org.stcs.receiver.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.wire.codec.PayloadReader;

/**
 * The native datagram, as a flyweight over its own buffer. Little endian.
 *
 * <pre>
 *   0      4         5      6       8        12  14     16           24            32
 *   | STCS | version | type | count | stream | P | zero | first slot | sender's ns | count x P x (I, Q)
 * </pre>
 *
 * <p>With R receive antennas, the field P holds R P.
 */
public final class NativeDatagram {
    public static final int HEADER_BYTES = 32;

    /** Larger than any UDP payload, because a read into a shorter buffer would silently truncate the datagram. */
    public static final int CAPACITY = 65_536;

    private static final ByteOrder ORDER = ByteOrder.LITTLE_ENDIAN;
    private static final int MAGIC = 'S' | 'T' << 8 | 'C' << 16 | 'S' << 24;
    private static final int CURRENT_VERSION = 1;
    private static final int VERSION = 4;
    private static final int TYPE = 5;
    private static final int COUNT = 6;
    private static final int STREAM = 8;
    private static final int SUBCARRIERS = 12;
    private static final int FIRST_SLOT = 16;
    private static final int SENDER_CLOCK = 24;
    private static final int INDEX_BITS = 62;
    private static final int FLOAT32_CODE = 0;
    private static final int INT16_CODE = 1;
    private static final float INT16_FULL_SCALE = 32_768;

    private final ByteBuffer bytes = ByteBuffer.allocateDirect(CAPACITY);
    private final UnsafeBuffer buffer = new UnsafeBuffer(bytes);

    /** The datagram's bytes, for a socket to read into or write from. */
    public ByteBuffer bytes() {
        return bytes;
    }

    /** The same memory as {@link #bytes()}. */
    public UnsafeBuffer buffer() {
        return buffer;
    }

    static int slotBytes(int subcarriers, boolean int16) {
        return 2 * subcarriers * (int16 ? Short.BYTES : Float.BYTES);
    }

    static boolean hasMagic(DirectBuffer bytes, int length) {
        return length >= HEADER_BYTES && bytes.getInt(0, ORDER) == MAGIC;
    }

    /** Why a datagram of this length cannot be used on a link of that many subcarriers, or null if it can. */
    public @Nullable Counter fault(int length, int subcarriers) {
        Counter fault = headerFault(length, subcarriers);
        if (fault != null) {
            return fault;
        }
        int expected = length();
        if (length != expected) {
            return length < expected ? Counter.MALFORMED_SHORT : Counter.MALFORMED_OVERSIZED;
        }
        int invalid = 0;
        for (int at = HEADER_BYTES; at < length && !isInt16(); at += Float.BYTES) {
            invalid += Float.isFinite(buffer.getFloat(at, ORDER)) ? 0 : 1;
        }
        boolean usable = invalid == 0 || PayloadReader.areFew(invalid, (length - HEADER_BYTES) / Float.BYTES);
        return usable ? null : Counter.MALFORMED_NOT_FINITE;
    }

    @Nullable
    Counter headerFault(int length, int subcarriers) {
        if (length >= Integer.BYTES && buffer.getInt(0, ORDER) != MAGIC) {
            return Counter.MALFORMED_MAGIC;
        }
        if (length < HEADER_BYTES) {
            return Counter.MALFORMED_SHORT;
        }
        if (buffer.getByte(VERSION) != CURRENT_VERSION) {
            return Counter.MALFORMED_VERSION;
        }
        if (buffer.getByte(TYPE) != FLOAT32_CODE && !isInt16()) {
            return Counter.MALFORMED_SAMPLE_TYPE;
        }
        if (subcarriers() != subcarriers) {
            return Counter.MALFORMED_SUBCARRIERS;
        }
        return count() == 0 || firstSlot() >>> INDEX_BITS != 0 ? Counter.MALFORMED_SLOTS : null;
    }

    public int count() {
        return buffer.getChar(COUNT, ORDER);
    }

    public int stream() {
        return buffer.getInt(STREAM, ORDER);
    }

    int subcarriers() {
        return buffer.getChar(SUBCARRIERS, ORDER);
    }

    public long firstSlot() {
        return buffer.getLong(FIRST_SLOT, ORDER);
    }

    /** The datagram's length according to its header, capped at the largest int. */
    public int length() {
        return (int) Math.min(HEADER_BYTES + (long) count() * slotBytes(subcarriers(), isInt16()), Integer.MAX_VALUE);
    }

    public void readSlot(int slot, float[] samples) {
        int at = slotAt(slot);
        boolean int16 = isInt16();
        for (int i = 0; i < samples.length; i++) {
            samples[i] = int16
                    ? buffer.getShort(at + Short.BYTES * i, ORDER) / INT16_FULL_SCALE
                    : buffer.getFloat(at + Float.BYTES * i, ORDER);
        }
    }

    /** Writes a header with no slots yet. */
    public void begin(int stream, long firstSlot, int subcarriers, boolean int16) {
        buffer.setMemory(0, HEADER_BYTES, (byte) 0);
        buffer.putInt(0, MAGIC, ORDER);
        buffer.putByte(VERSION, (byte) CURRENT_VERSION);
        buffer.putByte(TYPE, (byte) (int16 ? INT16_CODE : FLOAT32_CODE));
        buffer.putInt(STREAM, stream, ORDER);
        buffer.putChar(SUBCARRIERS, (char) subcarriers, ORDER);
        buffer.putLong(FIRST_SLOT, firstSlot, ORDER);
    }

    /** Adds the next slot. Returns how many of its values int16 could not hold. */
    public int appendSlot(float[] samples) {
        int at = length();
        int clipped = 0;
        for (int i = 0; i < samples.length; i++) {
            if (isInt16()) {
                int wanted = Math.round(samples[i] * INT16_FULL_SCALE);
                short kept = (short) Math.max(Short.MIN_VALUE, Math.min(wanted, Short.MAX_VALUE));
                clipped += kept == wanted && !Float.isNaN(samples[i]) ? 0 : 1;
                buffer.putShort(at + Short.BYTES * i, kept, ORDER);
            } else {
                buffer.putFloat(at + Float.BYTES * i, samples[i], ORDER);
            }
        }
        buffer.putChar(COUNT, (char) (count() + 1), ORDER);
        return clipped;
    }

    void stampSenderClock(long nanos) {
        buffer.putLong(SENDER_CLOCK, nanos, ORDER);
    }

    private boolean isInt16() {
        return buffer.getByte(TYPE) == INT16_CODE;
    }

    private int slotAt(int slot) {
        return HEADER_BYTES + slot * slotBytes(subcarriers(), isInt16());
    }
}
