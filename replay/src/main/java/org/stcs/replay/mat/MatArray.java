package org.stcs.replay.mat;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.file.OutputFile;
import org.stcs.replay.file.SampleFormat;

/**
 * Writes a MAT file with one complex single-precision array of shape (count, ...). Its input is a file of blocks in
 * row-major order.
 */
public final class MatArray {
    /** MATLAB's limit on a variable in version 5 is 2 GiB. The rest is left for its header. */
    private static final long MAX_VERSION_5_BYTES = (1L << 31) - 1024;

    /** The input is transposed in tiles of this many blocks by this many values, to bound memory. */
    private static final int TILE_SIDE = 1 << 10;

    private final String variable;
    private final long[] blockShape;
    final long blockValues;

    public MatArray(String variable, long... blockShape) {
        this.variable = variable;
        this.blockShape = blockShape.clone();
        blockValues = Arrays.stream(blockShape).reduce(1, Math::multiplyExact);
    }

    /**
     * Writes version 5 if the array fits, and otherwise version 7.3, which has no size limit but which SciPy cannot
     * read.
     */
    public void write(InputFile written, long blocks, OutputFile file) throws IOException {
        write(written, blocks, file, needsVersion73(blocks));
    }

    void write(InputFile written, long blocks, OutputFile file, boolean version73) throws IOException {
        if (version73) {
            long[] shape = LongStream.concat(LongStream.of(blocks), Arrays.stream(blockShape))
                    .toArray();
            file.writeAt(0, Mat73.header(variable, shape, bytes(blocks)));
            transpose(written, blocks, file, Mat73.DATA_START, 0);
        } else {
            writeVersion5(written, Math.toIntExact(blocks), file);
        }
    }

    boolean needsVersion73(long blocks) {
        return bytes(blocks) > MAX_VERSION_5_BYTES;
    }

    private long bytes(long blocks) {
        return 2L * Float.BYTES * blocks * blockValues;
    }

    private void writeVersion5(InputFile written, int blocks, OutputFile file) throws IOException {
        int planeBytes = (int) (Float.BYTES * blockValues * blocks);
        long elementBytes = Mat5.TAG_BYTES + Mat5.padded(planeBytes);
        ByteBuffer header = header(blocks, elementBytes);
        long real = header.remaining();
        file.writeAt(0, header);
        for (long element : new long[] {real, real + elementBytes}) {
            file.writeAt(element + elementBytes - Long.BYTES, buffer(Long.BYTES));
            file.writeAt(
                    element,
                    buffer(Mat5.TAG_BYTES)
                            .putInt(Mat5.SINGLE)
                            .putInt(planeBytes)
                            .flip());
        }
        transpose(written, blocks, file, real + Mat5.TAG_BYTES, elementBytes);
    }

    private ByteBuffer header(int blocks, long elementBytes) {
        ByteBuffer header = buffer(512)
                .put(Mat5.fileHeader(Mat5.STCS_HEADER_TEXT, Mat5.VERSION))
                .putInt(Mat5.MATRIX)
                .putInt(0);
        header.putInt(Mat5.UINT32)
                .putInt(2 * Integer.BYTES)
                .putInt(Mat5.COMPLEX_FLAG | Mat5.SINGLE_CLASS)
                .putInt(0);
        header.putInt(Mat5.INT32)
                .putInt(Integer.BYTES * (1 + blockShape.length))
                .putInt(blocks);
        Arrays.stream(blockShape).forEach(length -> header.putInt((int) length));
        header.position((int) Mat5.padded(header.position()));
        header.putInt(Mat5.INT8).putInt(variable.length()).put(variable.getBytes(US_ASCII));
        header.position((int) Mat5.padded(header.position()));
        long length = header.position() - Mat5.HEADER_BYTES - Mat5.TAG_BYTES + 2 * elementBytes;
        return header.putInt(Mat5.HEADER_BYTES + Integer.BYTES, (int) length).flip();
    }

    /**
     * {@code toImaginary} is the distance in bytes from the real plane to the imaginary one, or 0 if the parts are
     * interleaved.
     */
    private void transpose(InputFile written, long blocks, OutputFile file, long realStart, long toImaginary)
            throws IOException {
        int width = (int) Math.min(TILE_SIDE, blockValues);
        float[] piece = new float[2 * width * (int) Math.min(TILE_SIDE, blocks)];
        int parts = toImaginary == 0 ? 2 : 1;
        ByteBuffer run = buffer(parts * Float.BYTES * TILE_SIDE);
        for (long block = 0; block < blocks; block += TILE_SIDE) {
            int rows = (int) Math.min(TILE_SIDE, blocks - block);
            for (long value = 0; value < blockValues; value += width) {
                int columns = (int) Math.min(width, blockValues - value);
                for (int row = 0; row < rows; row++) {
                    long position = 2L * Float.BYTES * ((block + row) * blockValues + value);
                    SampleFormat.FLOAT32.read(written, position, piece, 2 * width * row, 2 * columns);
                }
                for (int column = 0; column < 2 * columns; column += parts) {
                    run.clear();
                    for (int at = 0; at < parts * rows; at++) {
                        run.putFloat(piece[2 * width * (at / parts) + column + at % parts]);
                    }
                    long index = inColumnMajorOrder(value + column / 2) * blocks + block;
                    file.writeAt(realStart + column % 2 * toImaginary + Float.BYTES * index * parts, run.flip());
                }
            }
        }
    }

    private long inColumnMajorOrder(long rowMajorIndex) {
        long rest = rowMajorIndex;
        long index = 0;
        for (int axis = blockShape.length - 1; axis >= 0; axis--) {
            index = index * blockShape[axis] + rest % blockShape[axis];
            rest /= blockShape[axis];
        }
        return index;
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
