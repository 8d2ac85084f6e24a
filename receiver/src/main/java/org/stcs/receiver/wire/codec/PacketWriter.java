package org.stcs.receiver.wire.codec;

import java.nio.ByteBuffer;

/** Builds one datagram from fields of any width, top bit first. */
public final class PacketWriter {
    /** The largest UDP payload over IPv4. */
    public static final int MAX_BYTES = 65_507;

    /** The largest UDP payload in one standard Ethernet frame. */
    public static final int USUAL_BYTES = 1472;

    private final ByteBuffer bytes = ByteBuffer.allocateDirect(MAX_BYTES);
    private long pending;
    private int pendingBits;
    private long clippedValues;

    public PacketWriter begin() {
        bytes.clear();
        return this;
    }

    /** Appends the low bits of a value, up to 32 of them. */
    public PacketWriter field(int bits, long value) {
        pending = pending << bits | (value & ((1L << bits) - 1));
        for (pendingBits += bits; pendingBits >= Byte.SIZE; pendingBits -= Byte.SIZE) {
            bytes.put((byte) (pending >>> (pendingBits - Byte.SIZE)));
        }
        return this;
    }

    public PacketWriter field64(long value) {
        return field(Integer.SIZE, value >>> Integer.SIZE).field(Integer.SIZE, value);
    }

    /** Appends a float or an integer. Little endian needs whole bytes. */
    public void value(SampleType type, float value, boolean littleEndian) {
        int bits = type.bits();
        int code = type.kind() == SampleType.Kind.FLOAT
                ? Float.floatToRawIntBits(value)
                : quantise(value * (float) (1 << (bits - 1)), bits);
        field(bits, littleEndian ? Integer.reverseBytes(code << (Integer.SIZE - bits)) : code);
    }

    /** Rounds to the nearest integer of that many bits. A value that does not fit is counted as clipped. */
    public int quantise(float scaled, int bits) {
        int wanted = Math.round(scaled);
        int kept = Math.max(-(1 << (bits - 1)), Math.min(wanted, (1 << (bits - 1)) - 1));
        clippedValues += kept == wanted && !Float.isNaN(scaled) ? 0 : 1;
        return kept;
    }

    /** The fields must have filled whole bytes. */
    public ByteBuffer finish() {
        return bytes.flip();
    }

    public long clippedValues() {
        return clippedValues;
    }
}
