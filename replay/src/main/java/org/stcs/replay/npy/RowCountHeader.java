package org.stcs.replay.npy;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * The npy header of a complex64 array that grows along its first axis. Its length is fixed, and updating it allocates
 * nothing.
 */
public final class RowCountHeader {
    private final byte[] empty;
    private final int countAt;
    private final ByteBuffer bytes;
    private final StringBuilder digits = new StringBuilder();

    public RowCountHeader(long... rowShape) {
        empty = NpyHeader.forComplex64(LongStream.concat(LongStream.of(0), Arrays.stream(rowShape))
                .boxed()
                .toList());
        countAt = new String(empty, StandardCharsets.ISO_8859_1).indexOf("(0") + 1;
        bytes = ByteBuffer.allocate(empty.length);
    }

    public int length() {
        return empty.length;
    }

    /** Returns the header for this many rows. The buffer is valid until the next call. */
    public ByteBuffer of(long rows) {
        digits.setLength(0);
        digits.append(rows);
        bytes.clear().put(empty, 0, countAt);
        for (int i = 0; i < digits.length(); i++) {
            bytes.put((byte) digits.charAt(i));
        }
        // The extra digits replace padding, so the length stays the same.
        return bytes.put(empty, countAt + 1, bytes.remaining() - 1)
                .put((byte) '\n')
                .flip();
    }
}
