package org.stcs.replay.mat;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.jhdf.checksum.ChecksumUtils;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.function.Consumer;

/**
 * Builds the header of a MAT 7.3 file that holds one complex single-precision array. jHDF's writer supports no compound
 * types, and needs the whole array in memory.
 *
 * <pre>
 *   | MATLAB's header, in 512 bytes | HDF5 superblock, version 2 | dataset | root group | real, imaginary, real, ...
 * </pre>
 */
final class Mat73 {
    static final int DATA_START = 2048;

    private static final int USER_BLOCK = 512;
    private static final int VERSION = 0x0200;
    private static final long UNDEFINED = -1;

    // HDF5's addresses count from the end of the user block.
    private static final int DATASET_ADDRESS = 48;
    private static final int ROOT_ADDRESS = 512;

    private static final int DATASPACE = 1;
    private static final int LINK_INFO = 2;
    private static final int DATATYPE = 3;
    private static final int LINK = 6;
    private static final int LAYOUT = 8;
    private static final int GROUP_INFO = 10;
    private static final int ATTRIBUTE = 12;

    /**
     * The HDF5 datatype of a little-endian IEEE float: 4 bytes, 32 bits at offset 0, an 8-bit exponent at bit 23, a
     * 23-bit mantissa at bit 0, and a bias of 127.
     */
    private static final String FLOAT32 = "11201f00 04000000 0000 2000 17 08 00 17 7f000000";

    private final ByteBuffer bytes = ByteBuffer.allocate(DATA_START).order(ByteOrder.LITTLE_ENDIAN);

    private Mat73() {}

    /** {@code shape} is as MATLAB shows it. */
    static ByteBuffer header(String variable, long[] shape, long dataBytes) {
        Mat73 file = new Mat73();
        file.bytes.put(Mat5.fileHeader("MATLAB 7.3 MAT-file, written by stcs, HDF5 schema 1.00 .", VERSION));
        file.writeWithChecksum(0, bytes -> {
            // This is a version 2 superblock, with offsets and lengths of 8 bytes.
            file.text("\u0089HDF\r\n\u001a\n").hex("02 08 08 00");
            bytes.putLong(USER_BLOCK)
                    .putLong(UNDEFINED)
                    .putLong(DATA_START + dataBytes)
                    .putLong(ROOT_ADDRESS);
        });
        file.object(DATASET_ADDRESS, () -> file.dataset(shape, dataBytes));
        file.object(ROOT_ADDRESS, () -> {
            file.message(
                    LINK_INFO, () -> file.hex("00 00").bytes.putLong(UNDEFINED).putLong(UNDEFINED));
            file.message(GROUP_INFO, () -> file.hex("00 00"));
            file.message(
                    LINK,
                    () -> file.hex("01 00 %02x".formatted(variable.length()))
                            .text(variable)
                            .bytes
                            .putLong(DATASET_ADDRESS));
        });
        return file.bytes.clear();
    }

    private void dataset(long[] shape, long dataBytes) {
        message(DATASPACE, () -> {
            hex("02 %02x 00 01".formatted(shape.length));
            for (int axis = shape.length - 1; axis >= 0; axis--) {
                bytes.putLong(shape[axis]);
            }
        });
        // The datatype is an 8-byte compound of two fields, each with its name, offset and type.
        message(
                DATATYPE,
                () -> hex("36 020000 08000000")
                        .text("real\0\0")
                        .hex(FLOAT32)
                        .text("imag\0\4")
                        .hex(FLOAT32));
        message(
                LAYOUT,
                () -> hex("03 01").bytes.putLong(DATA_START - USER_BLOCK).putLong(dataBytes));
        // The attribute has three lengths (name, datatype, dataspace), then its name, a 6-byte string type, a scalar
        // dataspace and the value.
        message(
                ATTRIBUTE,
                () -> hex("03 00 0d00 0800 0400 00")
                        .text("MATLAB_class\0")
                        .hex("13000000 06000000 02000000")
                        .text("single"));
    }

    private void object(int address, Runnable messages) {
        writeWithChecksum(address, ignored -> {
            text("OHDR").hex("02 01");
            writeWithLength(0, messages);
        });
    }

    private void message(int type, Runnable body) {
        bytes.put((byte) type);
        writeWithLength(1, body);
    }

    /** Writes the body's length in 2 bytes, then {@code flagBytes} zero bytes, then the body. */
    private void writeWithLength(int flagBytes, Runnable body) {
        int at = bytes.position();
        int start = at + Short.BYTES + flagBytes;
        bytes.position(start);
        body.run();
        bytes.putShort(at, (short) (bytes.position() - start));
    }

    private void writeWithChecksum(int address, Consumer<ByteBuffer> body) {
        int start = USER_BLOCK + address;
        body.accept(bytes.position(start));
        bytes.putInt(ChecksumUtils.checksum(bytes.slice(start, bytes.position() - start)));
    }

    private Mat73 hex(String digits) {
        bytes.put(HexFormat.of().parseHex(digits.replace(" ", "")));
        return this;
    }

    private Mat73 text(String characters) {
        bytes.put(characters.getBytes(ISO_8859_1));
        return this;
    }
}
