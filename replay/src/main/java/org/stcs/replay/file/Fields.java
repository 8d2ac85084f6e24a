package org.stcs.replay.file;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Values from a document, in the spellings that people and their tools use: {@code 256}, {@code 256.0}, {@code "256"},
 * {@code 0x100}. Each method throws {@link IllegalArgumentException} with a message that names the key.
 */
public final class Fields {
    private static final int MAX_NUMBER_LENGTH = 100;

    /** Twenty digits hold any 64-bit value. The limit keeps {@code 1e999999999} from being expanded in memory. */
    private static final int MAX_WHOLE_DIGITS = 20;

    private static final Pattern RANGE = Pattern.compile("\\s*(-?\\d{1,5})\\s*\\.\\.\\s*(-?\\d{1,5})\\s*");
    private static final int LONGEST_LIST = 1 << 16;

    private Fields() {}

    public static int integer(String key, JsonNode value) {
        return whole(key, value, Integer.SIZE - 1).intValue();
    }

    /** Reads an integer from 0 to 2^62, so that the sum of two cannot overflow. */
    public static long count(String key, JsonNode value) {
        BigInteger count = whole(key, value, Long.SIZE - 2);
        if (count.signum() < 0) {
            throw wrong(key, "zero or more", value);
        }
        return count.longValue();
    }

    /** Reads an integer within 2^62 of zero. */
    public static long offset(String key, JsonNode value) {
        return whole(key, value, Long.SIZE - 2).longValue();
    }

    /** Reads a signed or unsigned integer, modulo 2^64. */
    public static long bits64(String key, JsonNode value) {
        return whole(key, value, Long.SIZE).longValue();
    }

    public static double real(String key, JsonNode value) {
        return number(value).orElseThrow(() -> wrong(key, "a number", value)).doubleValue();
    }

    public static boolean flag(String key, JsonNode value) {
        return switch (value.asText().strip().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on", "1" -> true;
            case "false", "no", "off", "0" -> false;
            default -> throw wrong(key, "true or false", value);
        };
    }

    public static int[] integers(String key, JsonNode value) {
        // MATLAB writes a list of one as a bare number.
        if (value.isNumber()) {
            return new int[] {integer(key, value)};
        }
        if (!value.isArray()) {
            throw wrong(key, "a list of whole numbers", value);
        }
        return value.valueStream()
                .mapToInt(entry -> integer("each entry of " + key, entry))
                .toArray();
    }

    /** Reads a list of integers and inclusive ranges such as {@code 4..9}. A single entry needs no brackets. */
    public static List<Integer> integersAndRanges(String key, JsonNode value) {
        List<Integer> entries = new ArrayList<>();
        for (JsonNode entry : value.isArray() ? value : List.of(value)) {
            Matcher range = RANGE.matcher(entry.asText());
            if (!range.matches()) {
                entries.add(integer("each entry of " + key, entry));
            } else if (Integer.parseInt(range.group(1)) > Integer.parseInt(range.group(2))) {
                throw new IllegalArgumentException(
                        key + " has a range that falls: " + range.group().strip());
            } else {
                IntStream.rangeClosed(Integer.parseInt(range.group(1)), Integer.parseInt(range.group(2)))
                        .forEach(entries::add);
            }
            if (entries.size() > LONGEST_LIST) {
                throw new IllegalArgumentException(key + " has more than " + LONGEST_LIST + " entries");
            }
        }
        return entries;
    }

    private static BigInteger whole(String key, JsonNode value, int maxBits) {
        BigDecimal number = number(value)
                .filter(candidate -> candidate.signum() == 0
                        || candidate.scale() <= 0
                        || candidate.stripTrailingZeros().scale() <= 0)
                .orElseThrow(() -> wrong(key, "a whole number", value));
        if (number.signum() == 0) {
            return BigInteger.ZERO;
        }
        if ((long) number.precision() - number.scale() > MAX_WHOLE_DIGITS
                || number.toBigInteger().bitLength() > maxBits) {
            throw new IllegalArgumentException(key + " is out of range: " + BadInputException.excerpt(value));
        }
        return number.toBigInteger();
    }

    private static Optional<BigDecimal> number(JsonNode value) {
        String text = value.asText().strip();
        if (text.length() > MAX_NUMBER_LENGTH) {
            return Optional.empty();
        }
        try {
            boolean hexadecimal = text.regionMatches(true, 0, "0x", 0, 2);
            return Optional.of(
                    hexadecimal ? new BigDecimal(new BigInteger(text.substring(2), 16)) : new BigDecimal(text));
        } catch (NumberFormatException notANumber) {
            return Optional.empty();
        }
    }

    private static IllegalArgumentException wrong(String key, String expected, JsonNode value) {
        String found = value.isMissingNode() ? "missing" : BadInputException.excerpt(value);
        return new IllegalArgumentException(key + " must be " + expected + ", but is " + found);
    }
}
