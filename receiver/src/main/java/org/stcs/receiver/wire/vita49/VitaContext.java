package org.stcs.receiver.wire.vita49;

import org.jspecify.annotations.Nullable;
import org.stcs.receiver.wire.codec.SampleType;

/** What a stream's context packets have said about its samples. */
final class VitaContext {
    /** The sample rate has 20 bits after the point. */
    static final int RATE_FRACTION_BITS = 20;

    private static final int RATE_BIT = 21;
    private static final int FORMAT_BIT = 15;

    /** The sizes of the fields that bits 30 down to 15 of the first indicator word announce. */
    private static final int[] FIELD_WORDS = {1, 2, 2, 2, 2, 2, 1, 1, 1, 2, 2, 1, 1, 2, 1, 2};

    /** Bits that announce further indicator words. */
    private static final int MORE_INDICATORS = 0b111_1110;

    /** If this bit is set, each field comes with attributes, and the sizes above do not hold. */
    private static final int ATTRIBUTES = 1 << 7;

    private static final int COMPLEX_CARTESIAN = 1;
    private static final int SIGNED_FIXED_POINT = 0;
    private static final int IEEE_SINGLE = 0b01110;
    private static final int NARROWEST_BITS = 4;

    private double rate;
    private boolean statesFormat;
    private @Nullable SampleType type;
    private int fieldBits;
    private int format;
    private boolean packingOpen;

    /** The first word of the payload format field, for values packed with no padding. */
    static int formatWord(SampleType type) {
        int code = type.kind() == SampleType.Kind.FLOAT ? IEEE_SINGLE : SIGNED_FIXED_POINT;
        return 1 << 31 | COMPLEX_CARTESIAN << 29 | code << 24 | (type.bits() - 1) << 6 | (type.bits() - 1);
    }

    void clear() {
        rate = 0;
        statesFormat = false;
        packingOpen = false;
        type = SampleType.INT16;
        fieldBits = SampleType.INT16.bits();
    }

    /** Returns false, and takes nothing, if the packet is shorter than the fields that it announces. */
    boolean take(VitaPacket packet) {
        if (packet.payloadWords() < 1) {
            return false;
        }
        int indicators = packet.word(packet.payloadAt());
        if ((indicators & ATTRIBUTES) != 0) {
            return true;
        }
        if (fieldAt(indicators, FORMAT_BIT - 1) > packet.payloadWords()) {
            return false;
        }
        if ((indicators & 1 << RATE_BIT) != 0) {
            long fixedPoint = packet.twoWords(packet.payloadAt() + fieldAt(indicators, RATE_BIT));
            rate = Math.scalb((double) Math.max(fixedPoint, 0), -RATE_FRACTION_BITS);
        }
        if ((indicators & 1 << FORMAT_BIT) != 0) {
            takeFormat(packet.word(packet.payloadAt() + fieldAt(indicators, FORMAT_BIT)));
        }
        return true;
    }

    /** The sample rate in samples per second, or 0 if none was stated. */
    double rate() {
        return rate;
    }

    boolean statesFormat() {
        return statesFormat;
    }

    /** The sample type: 16-bit integers until another is stated, and null if the stated one is not supported. */
    @Nullable
    SampleType type() {
        return type;
    }

    int fieldBits() {
        return fieldBits;
    }

    /**
     * Whether the packing is ambiguous, because the stated field size is twice the sample depth. That may mean padding,
     * or come from gr-difi, which states the size of I and Q together. Until it is resolved, no padding is assumed.
     */
    boolean isPackingOpen() {
        return packingOpen;
    }

    int depthBits() {
        return (format & 63) + 1;
    }

    void settlePacking(boolean tight) {
        fieldBits = tight ? depthBits() : 2 * depthBits();
        packingOpen = false;
    }

    private static int fieldAt(int indicators, int bit) {
        int at = 1 + Integer.bitCount(indicators & MORE_INDICATORS);
        for (int earlier = 30; earlier > bit; earlier--) {
            at += (indicators >>> earlier & 1) * FIELD_WORDS[30 - earlier];
        }
        return at;
    }

    private void takeFormat(int word) {
        if (statesFormat && word == format) {
            return;
        }
        format = word;
        int bits = depthBits();
        statesFormat = true;
        fieldBits = Math.max((word >>> 6 & 63) + 1, bits);
        type = readableType(word, bits);
        packingOpen = type != null && fieldBits == 2 * bits && bits % Byte.SIZE == 0;
        fieldBits = packingOpen ? bits : fieldBits;
    }

    private @Nullable SampleType readableType(int word, int bits) {
        int code = word >>> 24 & 31;
        boolean unpadded = word < 0 || Integer.SIZE % fieldBits == 0;
        boolean repeats = (word >>> 23 & 1) != 0;
        if ((word >>> 29 & 3) != COMPLEX_CARTESIAN || repeats || !unpadded) {
            return null;
        }
        if (code == SIGNED_FIXED_POINT && bits >= NARROWEST_BITS && bits <= SampleType.MAX_BITS) {
            return SampleType.integer(bits);
        }
        return code == IEEE_SINGLE && bits == Float.SIZE && fieldBits == bits ? SampleType.FLOAT32 : null;
    }
}
