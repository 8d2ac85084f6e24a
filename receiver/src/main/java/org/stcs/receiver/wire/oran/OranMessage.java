package org.stcs.receiver.wire.oran;

import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.wire.codec.SampleType;
import org.stcs.receiver.wire.codec.WireSetup;

/**
 * A flyweight over one eCPRI message, and over one of its sections at a time. Big endian; the numbers are bits.
 *
 * <pre>
 *   | revision:4 -:3 followed:1 | type:8 | size of the rest:16 | eAxC:16 | sequence:8 last:1 fragment:7 |
 *   | downlink:1 version:3 filter:4 | frame:8 | subframe:4 slot:6 symbol:6 | section ...
 *
 *   section   | id:12 every other:1 next symbol:1 first block:10 | blocks:8 | [width:4 method:4 | -:8] | block ...
 *   block     | [-:4 exponent:4] | 12 x (I, Q) |
 * </pre>
 */
final class OranMessage {
    static final int COMMON_BYTES = 4;
    static final int HEADER_BYTES = 12;
    static final int SECTION_BYTES = 4;
    static final int COMPRESSION_BYTES = 2;
    static final int BLOCK_SUBCARRIERS = 12;
    static final int BLOCK_VALUES = 2 * BLOCK_SUBCARRIERS;
    static final int SYMBOLS = 14;
    static final int SUBFRAMES = 10;
    static final int FRAMES = 256;
    static final int MAX_EXPONENT = 15;
    static final int REVISION = 1;

    /** A mantissa, shifted by its exponent, is a 16-bit integer. */
    static final float BLOCK_FLOAT_STEP = 1f / 32_768;

    /** The most spare bytes that a checksum, or padding to a whole word, would explain. */
    private static final int FEW_SPARE_BYTES = 4;

    private DirectBuffer bytes = new UnsafeBuffer(new byte[0]);
    private int sectionAt;
    private int blocksAt;
    private int blocks;
    private int parameters;
    private SampleType type = SampleType.INT16;

    static int blockBytes(SampleType type) {
        return BLOCK_VALUES * type.bits() / Byte.SIZE + (type.kind() == SampleType.Kind.BLOCK_FLOAT ? 1 : 0);
    }

    /**
     * Returns the counter of the message's fault, or null if it is valid. Bytes after its end are Ethernet's padding,
     * or further messages.
     */
    @Nullable
    Counter parse(DirectBuffer message, int available) {
        bytes = message;
        if (available < COMMON_BYTES) {
            return Counter.MALFORMED_SHORT;
        }
        if (octet(0) >>> 4 != REVISION) {
            return Counter.MALFORMED_VERSION;
        }
        if (length() > available || (octet(1) == 0 && length() < HEADER_BYTES + SECTION_BYTES)) {
            return Counter.MALFORMED_SHORT;
        }
        if (octet(1) != 0) {
            return null;
        }
        if ((octet(7) & 0x7F) != 0) {
            return Counter.MALFORMED_HEADER;
        }
        return octet(10) >>> 4 >= SUBFRAMES || symbol() >= SYMBOLS ? Counter.MALFORMED_POSITION : null;
    }

    int length() {
        return COMMON_BYTES + bytes.getChar(2, ByteOrder.BIG_ENDIAN);
    }

    boolean isFollowed() {
        return (octet(0) & 1) != 0;
    }

    /** Whether the message carries IQ data. The methods below apply only to such messages. */
    boolean isIqData() {
        return octet(1) == 0;
    }

    /** Whether it is IQ data other than that of a random access channel. */
    boolean isUserData() {
        return isIqData() && (octet(8) & 15) == 0;
    }

    String direction() {
        return isDownlink() ? WireSetup.DOWNLINK : isUserData() ? WireSetup.UPLINK : "random access";
    }

    int stream() {
        return bytes.getChar(4, ByteOrder.BIG_ENDIAN);
    }

    int sequence() {
        return octet(6);
    }

    boolean isDownlink() {
        return octet(8) >>> 7 != 0;
    }

    /** The subframe's number, counted from frame 0. */
    int subframe() {
        return octet(9) * SUBFRAMES + (octet(10) >>> 4);
    }

    int slot() {
        return bytes.getChar(10, ByteOrder.BIG_ENDIAN) >>> 6 & 63;
    }

    int symbol() {
        return octet(11) & 63;
    }

    /**
     * Whether sections of this coding fill the message, apart from spare bytes. If so, the last section is selected.
     * With a static coding, many non-zero spare bytes are more likely the samples of a wider coding.
     *
     * @param coding null for a compression header in each section
     * @param given whether the user specified the coding
     */
    boolean fits(@Nullable SampleType coding, boolean given) {
        parameters = 0;
        int last = 0;
        for (int at = HEADER_BYTES; enter(at, coding); at = sectionEnd()) {
            last = at;
        }
        if (last == 0 || !enter(last, coding)) {
            return false;
        }
        int spare = length() - sectionEnd();
        if (coding == null) {
            return spare < SECTION_BYTES + COMPRESSION_BYTES + blockBytes(type) || isZeroFrom(sectionEnd());
        }
        // Uncompressed blocks of an odd width would fit any other compression, with its parameters left over.
        boolean plausible = given || coding.kind() == SampleType.Kind.BLOCK_FLOAT || coding.equals(SampleType.INT16);
        return (plausible && spare <= FEW_SPARE_BYTES) || isZeroFrom(sectionEnd());
    }

    /** Whether the sections that last fitted had an exponent or a compression header other than zero. */
    boolean hasCompressionParameters() {
        return parameters != 0;
    }

    /** Whether what last fitted was one section of block floating point, whose stated count fills the message exactly. */
    boolean isOneCountedSection() {
        return type.kind() == SampleType.Kind.BLOCK_FLOAT
                && sectionAt == HEADER_BYTES
                && octet(sectionAt + 3) != 0
                && sectionEnd() == length();
    }

    boolean isZeroFrom(int from) {
        int at = from;
        int end = length();
        while (at < end && octet(at) == 0) {
            at++;
        }
        return at >= end;
    }

    /**
     * Moves to the section at this byte, and returns whether there is a valid one. Zeros after the first section are
     * padding.
     */
    boolean enter(int at, @Nullable SampleType coding) {
        sectionAt = at;
        blocksAt = at + SECTION_BYTES + (coding == null ? COMPRESSION_BYTES : 0);
        if (blocksAt >= length() || (at > HEADER_BYTES && isZeroFrom(at))) {
            return false;
        }
        SampleType found = coding == null ? statedType() : coding;
        if (found == null) {
            return false;
        }
        type = found;
        // A count of zero stands for all the blocks of the carrier.
        blocks = octet(at + 3) == 0 ? (length() - blocksAt) / blockBytes(type) : octet(at + 3);
        if (blocks == 0 || sectionEnd() > length()) {
            return false;
        }
        int exponents = type.kind() == SampleType.Kind.BLOCK_FLOAT ? exponentBits() : 0;
        if (exponents > MAX_EXPONENT) {
            return false;
        }
        parameters |= exponents | (coding == null ? octet(at + SECTION_BYTES) : 0);
        return true;
    }

    /** The bits that are set in any exponent, up to the first that is out of range. */
    private int exponentBits() {
        int bits = 0;
        for (int block = 0; block < blocks && bits <= MAX_EXPONENT; block++) {
            bits |= octet(blockAt(block));
        }
        return bits;
    }

    int sectionEnd() {
        return blockAt(blocks);
    }

    SampleType type() {
        return type;
    }

    int blocks() {
        return blocks;
    }

    int blockAt(int block) {
        return blocksAt + block * blockBytes(type);
    }

    /** The carrier's resource block number of the section's block with this index. */
    int resourceBlock(int block) {
        // A section of all the blocks begins at block 0, whatever it states.
        int first = octet(sectionAt + 3) == 0 ? 0 : bytes.getChar(sectionAt + 1, ByteOrder.BIG_ENDIAN) & 1023;
        return first + (block << (octet(sectionAt + 1) >>> 3 & 1));
    }

    boolean beginsNextSymbol() {
        return (octet(sectionAt + 1) & 4) != 0;
    }

    int octet(int at) {
        return bytes.getByte(at) & 0xFF;
    }

    private @Nullable SampleType statedType() {
        int header = octet(sectionAt + SECTION_BYTES);
        int bits = header >>> 4 == 0 ? SampleType.MAX_BITS : header >>> 4;
        if ((header & 15) > 1) {
            return null;
        }
        return (header & 15) == 0 ? SampleType.integer(bits) : SampleType.blockFloat(bits);
    }
}
