package org.stcs.replay.npy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.stcs.replay.array.Shapes;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.InputFile;

/**
 * The start of an npy file, versions 1 to 3.
 *
 * <pre>
 *   | 0x93 NUMPY | major | minor | length: 2 bytes in version 1, else 4 | a Python dict, padded | data
 * </pre>
 */
record NpyHeader(String dtype, boolean fortranOrder, List<Long> shape, long dataStart) {
    private static final String MAGIC = "\u0093NUMPY";

    /** NumPy's reader has the same limit. */
    private static final int MAX_DICT_BYTES = 10_000;

    static final int MAX_BYTES = 12 + MAX_DICT_BYTES;

    /**
     * The header size is fixed, so that it can be rewritten once the array's length is known. NumPy aligns headers to
     * 64 bytes.
     */
    private static final int WRITTEN_BYTES = 128;

    private static final Pattern DTYPE =
            Pattern.compile("['\"]descr['\"]\\s*:\\s*(?:['\"]([^'\"]*)['\"]|(\\[[^\\]]*]))");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([^)]*)\\)");

    static boolean isNpy(InputFile file) throws IOException {
        return file.has(0, MAGIC);
    }

    /** {@code head} is the start of the npy data, which may be an archive member inside {@code file}. */
    static NpyHeader read(InputFile file, ByteBuffer head) throws BadInputException {
        if (head.remaining() < MAX_BYTES - MAX_DICT_BYTES) {
            throw file.refusal("is cut short: it ends in an npy header");
        }
        ByteBuffer preamble = head.slice().order(ByteOrder.LITTLE_ENDIAN);
        if (!preamble.slice(0, MAGIC.length()).equals(StandardCharsets.ISO_8859_1.encode(MAGIC))) {
            throw file.refusal("has a damaged npy header");
        }
        preamble.position(MAGIC.length());
        int version = preamble.get() & 0xFF;
        preamble.get();
        if (version < 1 || version > 3) {
            throw new BadInputException(file.path(), "has npy version " + version + ", but only 1 to 3 are known");
        }
        long length = version == 1 ? preamble.getShort() & 0xFFFF : Integer.toUnsignedLong(preamble.getInt());
        if (length > MAX_DICT_BYTES) {
            throw new BadInputException(
                    file.path(), "claims an npy header of " + length + " bytes; the limit is " + MAX_DICT_BYTES);
        }
        int dictStart = preamble.position();
        if (length > preamble.remaining()) {
            throw file.refusal("is cut short: it ends in an npy header");
        }
        CharSequence dict = StandardCharsets.ISO_8859_1.decode(preamble.slice(dictStart, (int) length));
        Matcher dtype = DTYPE.matcher(dict);
        Matcher order = ORDER.matcher(dict);
        Matcher shape = SHAPE.matcher(dict);
        if (!dtype.find() || !order.find() || !shape.find()) {
            throw new BadInputException(file.path(), "has a damaged npy header");
        }
        return new NpyHeader(
                dtype.group(dtype.group(1) == null ? 2 : 1),
                order.group(1).equals("True"),
                lengths(file, shape.group(1)),
                dictStart + length);
    }

    private static List<Long> lengths(InputFile file, String tuple) throws BadInputException {
        List<String> entries =
                tuple.isBlank() ? List.of() : Arrays.asList(tuple.strip().split("\\s*,\\s*"));
        // Python 2 wrote long integers with an L.
        if (entries.size() > Shapes.MAX_RANK || !entries.stream().allMatch(entry -> entry.matches("\\d{1,18}L?"))) {
            throw new BadInputException(file.path(), "has a damaged shape: (" + BadInputException.excerpt(tuple) + ")");
        }
        return entries.stream()
                .map(entry -> Long.valueOf(entry.replace("L", "")))
                .toList();
    }

    /** A version 1 header for complex64 in C order. */
    static byte[] forComplex64(List<Long> shape) {
        int length = WRITTEN_BYTES - MAGIC.length() - 4;
        String dict = "{'descr': '<c8', 'fortran_order': False, 'shape': " + Shapes.text(shape) + ", }";
        String padded = dict + " ".repeat(length - 1 - dict.length()) + "\n";
        return ByteBuffer.allocate(WRITTEN_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MAGIC.getBytes(StandardCharsets.ISO_8859_1))
                .put((byte) 1)
                .put((byte) 0)
                .putShort((short) length)
                .put(padded.getBytes(StandardCharsets.US_ASCII))
                .array();
    }
}
