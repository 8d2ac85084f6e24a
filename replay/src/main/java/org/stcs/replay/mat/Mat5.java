package org.stcs.replay.mat;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Constants of the level 5 MAT format, which MATLAB uses for versions 5 to 7.
 *
 * <pre>
 *   file:    | 116 bytes of text | subsystem offset | version 0x0100 | "IM" in the file's byte order | elements
 *   element: | type | length | data, padded to 8 bytes       or, if small: | length, type: 2 bytes each | 4 of data
 *   matrix:  the elements | flags and class | dimensions | name | real parts | imaginary parts
 * </pre>
 */
final class Mat5 {
    static final int HEADER_BYTES = 128;
    static final int TEXT_BYTES = 116;
    static final int VERSION = 0x0100;
    static final int TAG_BYTES = 8;

    static final int INT8 = 1;
    static final int INT32 = 5;
    static final int UINT32 = 6;
    static final int SINGLE = 7;
    static final int MATRIX = 14;
    static final int COMPRESSED = 15;

    static final int SINGLE_CLASS = 7;
    static final int COMPLEX_FLAG = 0x800;

    /** The header text of files that stcs writes. It tells the reader that their axes are in the documented order. */
    static final String STCS_HEADER_TEXT = "MATLAB 5.0 MAT-file, written by stcs";

    private Mat5() {}

    static byte[] fileHeader(String text, int version) {
        return ByteBuffer.allocate(HEADER_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put((text + " ".repeat(TEXT_BYTES - text.length())).getBytes(US_ASCII))
                .putLong(0)
                .putShort((short) version)
                .put("IM".getBytes(US_ASCII))
                .array();
    }

    static long padded(long bytes) {
        return (bytes + TAG_BYTES - 1) & -TAG_BYTES;
    }
}
