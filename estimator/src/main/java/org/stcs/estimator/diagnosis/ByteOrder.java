package org.stcs.estimator.diagnosis;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Detects samples that were read in the wrong byte order: they look far more like a signal with their bytes reversed.
 */
final class ByteOrder {
    private static final int MIN_VALUES = 64;

    /** The full scale of int16. */
    private static final double SCALE = 32_768;

    private ByteOrder() {}

    static Optional<Finding> of(KeptBlock kept) {
        int count = 2 * kept.bandSlots * kept.whole.subcarriers().count();
        float[] values = kept.band;
        if (count < MIN_VALUES) {
            return Optional.empty();
        }
        boolean whole = IntStream.range(0, count)
                .allMatch(at -> Math.abs(values[at]) <= 1 && values[at] * SCALE == Math.rint(values[at] * SCALE));
        return (whole ? ofIntegers(values, count) : ofFloats(values, count))
                .map(
                        evidence -> new Finding(
                                Finding.Kind.BYTE_ORDER,
                                evidence + ", so they were read in the wrong byte order",
                                "the other --byte-order for vita49, or for a raw file a --datatype with the other of _le and _be"));
    }

    /** A signal's low byte is uniformly distributed, so byte-swapped values fill the whole range of int16 evenly. */
    private static Optional<String> ofIntegers(float[] values, int count) {
        double asRead = meanMagnitude(at -> values[at], count);
        double exchanged = meanMagnitude(at -> Short.reverseBytes((short) (values[at] * SCALE)) / SCALE, count);
        // The mean magnitude of uniform values is a half, with this deviation.
        double deviation = 1 / Math.sqrt(12.0 * count);
        boolean weakSignal = exchanged < asRead / 16;
        boolean uniform = Math.abs(asRead - 0.5) < 0.1 + 3 * deviation && exchanged < asRead - 0.1 - 6 * deviation;
        // Eight bits that were widened to sixteen have an empty low byte, and are right as they are.
        boolean widened = IntStream.range(0, count).allMatch(at -> (int) (values[at] * SCALE) % 256 == 0);
        // The limits of int16 are small with their bytes exchanged, so a clipped signal would pass too.
        boolean clipped = IntStream.range(0, count)
                        .filter(at -> Math.abs(values[at]) * SCALE >= SCALE - 1)
                        .count()
                > count / 50;
        return (weakSignal || uniform) && !widened && !clipped
                ? Optional.of(
                        "the values are spread over the range of int16 like noise, and not with their two bytes exchanged")
                : Optional.empty();
    }

    private static double meanMagnitude(IntToDoubleFunction value, int count) {
        return IntStream.range(0, count)
                .mapToDouble(value)
                .map(Math::abs)
                .average()
                .orElseThrow();
    }

    /** A mantissa's last byte is uniformly distributed, so as an exponent it scatters the values over 76 decades. */
    private static Optional<String> ofFloats(float[] values, int count) {
        double asRead = exponentSpread(at -> values[at], count);
        double exchanged = exponentSpread(
                at -> Float.intBitsToFloat(Integer.reverseBytes(Float.floatToRawIntBits(values[at]))), count);
        // Floats that were made from short whole numbers end in zero bytes, and then all lie below the normal range.
        boolean tiny = IntStream.range(0, count).allMatch(at -> Math.abs(values[at]) < Float.MIN_NORMAL)
                && IntStream.range(0, count).anyMatch(at -> values[at] != 0);
        return (asRead > 40 || tiny) && exchanged < 8
                ? Optional.of("the values have no common size, and have one with their four bytes reversed")
                : Optional.empty();
    }

    /** The interquartile range of the binary exponents of the non-zero values. */
    private static double exponentSpread(IntToDoubleFunction value, int count) {
        int[] exponents = IntStream.range(0, count)
                .mapToDouble(value)
                .filter(own -> own != 0)
                .mapToInt(own -> Math.getExponent((float) own))
                .sorted()
                .toArray();
        return exponents.length == 0 ? 0 : exponents[3 * exponents.length / 4] - exponents[exponents.length / 4];
    }
}
