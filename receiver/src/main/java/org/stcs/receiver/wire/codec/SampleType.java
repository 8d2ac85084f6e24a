package org.stcs.receiver.wire.codec;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How one real value, an I or a Q, is coded. Full scale is 1.
 *
 * @param bits the width of the value, or of its mantissa in block floating point
 */
public record SampleType(Kind kind, int bits) {
    /** The families of codes. */
    public enum Kind {
        FLOAT,
        INTEGER,
        BLOCK_FLOAT
    }

    public static final SampleType FLOAT32 = new SampleType(Kind.FLOAT, Float.SIZE);
    public static final int MAX_BITS = 16;

    private static final List<SampleType> INTEGERS = family(Kind.INTEGER);
    private static final List<SampleType> BLOCK_FLOATS = family(Kind.BLOCK_FLOAT);

    public static final SampleType INT16 = integer(MAX_BITS);

    /** The integer type of 1 to 16 bits. This method allocates nothing. */
    public static SampleType integer(int bits) {
        return INTEGERS.get(bits - 1);
    }

    /** The block floating point type of 1 to 16 bits. This method allocates nothing. */
    public static SampleType blockFloat(int bits) {
        return BLOCK_FLOATS.get(bits - 1);
    }

    static Optional<SampleType> named(String name) {
        return Stream.of(List.of(FLOAT32), INTEGERS, BLOCK_FLOATS)
                .flatMap(List::stream)
                .filter(type -> type.toString().equals(name))
                .findFirst();
    }

    private static List<SampleType> family(Kind kind) {
        return IntStream.rangeClosed(1, MAX_BITS)
                .mapToObj(bits -> new SampleType(kind, bits))
                .toList();
    }

    /** As {@code --sample-type} spells it. */
    @Override
    public String toString() {
        return switch (kind) {
            case FLOAT -> "float" + bits;
            case INTEGER -> "int" + bits;
            case BLOCK_FLOAT -> "bfp" + bits;
        };
    }
}
