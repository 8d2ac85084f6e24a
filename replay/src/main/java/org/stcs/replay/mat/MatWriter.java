package org.stcs.replay.mat;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.file.OutputFile;
import org.stcs.replay.file.SampleFormat;

/**
 * Writes one complex single array of shape (count, ...). The first axis is the fastest in the file, so no value has a
 * place until the count is known: blocks go to a draft, which is transposed at the end.
 */
public final class MatWriter implements BlockWriter {
    /** MATLAB's limit on a variable in this version is 2 GiB. The rest is left for its header. */
    private static final long MAX_DATA_BYTES = (1L << 31) - 1024;

    /** The draft is transposed in pieces of this many blocks by this many values. */
    private static final int SIDE = 1 << 10;

    private final OutputFile file;
    private final OutputFile draft;
    private final String variable;
    private final long[] blockShape;
    private final long blockValues;
    private long floats;

    public MatWriter(OutputFile file, String variable, long... blockShape) throws IOException {
        this.file = file;
        this.variable = variable;
        this.blockShape = blockShape.clone();
        blockValues = Arrays.stream(blockShape).reduce(1, Math::multiplyExact);
        draft = file.draft();
    }

    @Override
    public void append(float[] block) throws IOException {
        floats += block.length;
        if (floats * Float.BYTES > MAX_DATA_BYTES) {
            throw new BadInputException(
                    file.name(),
                    "a MAT 5 variable holds 2 GiB, or " + MAX_DATA_BYTES / (2 * Float.BYTES * blockValues)
                            + " of these blocks; write npy instead");
        }
        draft.write(block);
    }

    @Override
    public void commit() throws IOException {
        int blocks = (int) (floats / 2 / blockValues);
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
        try (InputFile written = draft.readBack()) {
            transpose(written, blocks, real + Mat5.TAG_BYTES, elementBytes);
        }
        file.commit();
    }

    private ByteBuffer header(int blocks, long elementBytes) {
        ByteBuffer header = buffer(512)
                .put(Mat5.OUR_TEXT.concat(" ".repeat(Mat5.TEXT_BYTES)).getBytes(US_ASCII), 0, Mat5.TEXT_BYTES)
                .putLong(0)
                .putShort((short) Mat5.VERSION)
                .put("IM".getBytes(US_ASCII))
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

    private void transpose(InputFile written, int blocks, long realStart, long toImaginary) throws IOException {
        int width = (int) Math.min(SIDE, blockValues);
        float[] piece = new float[2 * width * Math.min(SIDE, blocks)];
        ByteBuffer run = buffer(Float.BYTES * SIDE);
        for (int block = 0; block < blocks; block += SIDE) {
            int rows = Math.min(SIDE, blocks - block);
            for (long value = 0; value < blockValues; value += width) {
                int columns = (int) Math.min(width, blockValues - value);
                for (int row = 0; row < rows; row++) {
                    long position = 2L * Float.BYTES * ((block + row) * blockValues + value);
                    SampleFormat.FLOAT32.read(written, position, piece, 2 * width * row, 2 * columns);
                }
                for (int column = 0; column < 2 * columns; column++) {
                    run.clear();
                    for (int row = 0; row < rows; row++) {
                        run.putFloat(piece[2 * width * row + column]);
                    }
                    long index = inColumnMajorOrder(value + column / 2) * blocks + block;
                    file.writeAt(realStart + column % 2 * toImaginary + Float.BYTES * index, run.flip());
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

    @Override
    public void close() throws IOException {
        try (file) {
            draft.close();
        }
    }
}
