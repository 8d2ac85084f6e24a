package org.stcs.receiver.wire.vita49;

import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.counters.Counter;

/**
 * A flyweight over one packet, which is made of 32-bit words. The first word says which of the others are present.
 *
 * <pre>
 *   | type:4 class:1 trailer:1 -:2 TSI:2 TSF:2 count:4 words:16 | stream | pad bits:5 -:3 OUI:24 | class codes
 *   | seconds | fraction, in two words | payload ... | trailer |
 * </pre>
 *
 * <p>Words are big endian. If only the other order gives the right size, every word is read as little endian.
 */
final class VitaPacket {
    static final int DATA = 1;
    static final int CONTEXT = 4;
    static final int SAMPLES_IN_SECOND = 1;
    static final int PICOSECONDS = 2;
    static final int COUNTS = 16;

    private static final int LAST_TYPE = 7;
    private static final int VALID_DATA_ENABLED = 1 << 30;
    private static final int VALID_DATA = 1 << 18;
    private static final int TIMESTAMP_KINDS = 0xF << 20;
    private static final int DIGEST_WORDS = 8;

    /** The context packet of early DIFI devices, and gr-difi's default, announces timestamps that it does not have. */
    private static final int SHORT_CONTEXT_WORDS = 18;

    private static final int SHORT_CONTEXT_INDICATORS = 0x39A18000;

    private DirectBuffer bytes = new UnsafeBuffer(new byte[0]);
    private ByteOrder order = ByteOrder.BIG_ENDIAN;
    private int header;
    private int classAt;
    private int secondsAt;
    private int fractionAt;
    private int payloadAt;
    private int payloadEnd;

    /**
     * Returns the counter of the packet's fault, or null if it is valid. The other methods apply only to a valid
     * packet.
     */
    @Nullable
    Counter parse(DirectBuffer datagram, int length) {
        bytes = datagram;
        if (length < Integer.BYTES) {
            return Counter.MALFORMED_SHORT;
        }
        boolean swapped = Integer.BYTES * bytes.getChar(2, ByteOrder.BIG_ENDIAN) != length
                && Integer.BYTES * bytes.getChar(0, ByteOrder.LITTLE_ENDIAN) == length;
        order = swapped ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        header = word(0);
        if (type() > LAST_TYPE) {
            return Counter.MALFORMED_HEADER;
        }
        int words = header & 0xFFFF;
        if (Integer.BYTES * words != length) {
            return Integer.BYTES * words > length ? Counter.MALFORMED_SHORT : Counter.MALFORMED_OVERSIZED;
        }
        locateFields(words);
        return payloadEnd < payloadAt ? Counter.MALFORMED_SHORT : null;
    }

    private void locateFields(int words) {
        classAt = type() == 0 || type() == 2 ? 1 : 2;
        secondsAt = classAt + 2 * (header >>> 27 & 1);
        if (isContext()
                && words == SHORT_CONTEXT_WORDS
                && (word(secondsAt) & Integer.MAX_VALUE) == SHORT_CONTEXT_INDICATORS) {
            header &= ~TIMESTAMP_KINDS;
        }
        fractionAt = secondsAt + ((header >>> 22 & 3) == 0 ? 0 : 1);
        payloadAt = fractionAt + (isTimed() ? 2 : 0);
        payloadEnd = words - (isData() ? header >>> 26 & 1 : 0);
    }

    boolean isData() {
        return type() <= DATA;
    }

    boolean isContext() {
        return type() == CONTEXT;
    }

    boolean isSwapped() {
        return order == ByteOrder.LITTLE_ENDIAN;
    }

    /** Whether it has a timestamp finer than seconds. */
    boolean isTimed() {
        return fractionKind() != 0;
    }

    /** The TSF field. Besides the two named constants, 3 means a free-running sample count. */
    int fractionKind() {
        return header >>> 20 & 3;
    }

    boolean hasSeconds() {
        return fractionAt > secondsAt;
    }

    int count() {
        return header >>> 16 & (COUNTS - 1);
    }

    int stream() {
        return classAt == 1 ? 0 : word(1);
    }

    long seconds() {
        return hasSeconds() ? Integer.toUnsignedLong(word(secondsAt)) : 0;
    }

    long fraction() {
        return isTimed() ? twoWords(fractionAt) : 0;
    }

    /** The payload's offset, in words. */
    int payloadAt() {
        return payloadAt;
    }

    int payloadWords() {
        return payloadEnd - payloadAt;
    }

    /** The payload's size in bits, without the padding that the class field declares. */
    int payloadBits() {
        return Math.max(Integer.SIZE * payloadWords() - (secondsAt > classAt ? word(classAt) >>> 27 : 0), 0);
    }

    /** A hash of a few words spread over the payload, which is enough to recognise a duplicate packet. */
    int digest() {
        int digest = 0;
        for (int at = payloadAt; at < payloadEnd; at += 1 + payloadWords() / DIGEST_WORDS) {
            digest = 31 * digest + word(at);
        }
        return digest;
    }

    /** Whether the trailer marks the data as invalid. */
    boolean isMarkedInvalid() {
        return payloadEnd < (header & 0xFFFF)
                && (word(payloadEnd) & (VALID_DATA_ENABLED | VALID_DATA)) == VALID_DATA_ENABLED;
    }

    int word(int index) {
        return bytes.getInt(Integer.BYTES * index, order);
    }

    long twoWords(int index) {
        return (long) word(index) << Integer.SIZE | Integer.toUnsignedLong(word(index + 1));
    }

    private int type() {
        return header >>> 28;
    }
}
