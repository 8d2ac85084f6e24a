package org.stcs.replay.npy;

import java.io.Closeable;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.file.SampleFormat;

/** A complex array in an npy file, read as interleaved floats in C order however it is stored. */
final class NpyArray implements Closeable {
    private static final Map<String, SampleFormat.Type> TYPES = Map.of(
            "c8", SampleFormat.Type.F32,
            "c16", SampleFormat.Type.F64,
            "f4", SampleFormat.Type.F32,
            "f8", SampleFormat.Type.F64,
            "i1", SampleFormat.Type.I8,
            "i2", SampleFormat.Type.I16,
            "i4", SampleFormat.Type.I32,
            "u1", SampleFormat.Type.U8,
            "u2", SampleFormat.Type.U16,
            "u4", SampleFormat.Type.U32);

    private final InputFile file;
    private final NpyHeader header;
    private final SampleFormat format;
    private final boolean complexType;
    private @Nullable FortranWindow window;

    NpyArray(InputFile file) throws IOException {
        this.file = file;
        header = NpyHeader.read(file);
        String code = header.dtype().replaceFirst("^[<>|=]", "");
        SampleFormat.Type type = TYPES.get(code);
        complexType = code.startsWith("c");
        List<Long> shape = header.shape();
        if (type == null || !(complexType || (!shape.isEmpty() && shape.get(shape.size() - 1) == 2))) {
            throw refusal("and type " + BadInputException.excerpt(header.dtype())
                    + ", but complex64, complex128, or a last axis of 2 for I and Q is needed");
        }
        format =
                new SampleFormat(type, header.dtype().startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        checkSize();
    }

    private void checkSize() throws BadInputException {
        BigInteger needed = shape().stream()
                .map(BigInteger::valueOf)
                .reduce(BigInteger.valueOf(2L * format.bytes()), BigInteger::multiply);
        long present = file.size() - header.dataStart();
        int comparison = BigInteger.valueOf(present).compareTo(needed);
        if (comparison != 0) {
            // Saving twice into one open file leaves a second array there, which would be lost without a word.
            String fault = comparison < 0 ? "is cut short" : "has more after its array";
            throw new BadInputException(
                    path(),
                    fault + ": shape " + shapeText() + " takes " + BadInputException.excerpt(needed)
                            + " bytes, but the file holds " + present);
        }
    }

    Path path() {
        return file.path();
    }

    /** In complex values: without a last axis for I and Q. */
    List<Long> shape() {
        return complexType
                ? header.shape()
                : header.shape().subList(0, header.shape().size() - 1);
    }

    /** How many complex values there are. */
    long size() {
        return (file.size() - header.dataStart()) / (2L * format.bytes());
    }

    /** Whether the shape is {@code (count, rows, columns)} or {@code (rows, columns)}. */
    boolean isStackOf(long rows, long columns) {
        int rank = shape().size();
        return (rank == 2 || rank == 3) && shape().subList(rank - 2, rank).equals(List.of(rows, columns));
    }

    /** Says "has shape (...)", then the rest. */
    BadInputException refusal(String rest) {
        return new BadInputException(path(), "has shape " + shapeText() + " " + rest);
    }

    String description() {
        return "shape " + shapeText() + ", type " + header.dtype() + (header.fortranOrder() ? ", Fortran order" : "");
    }

    private String shapeText() {
        return BadInputException.excerpt(NpyHeader.tuple(header.shape()));
    }

    /** Fills {@code into} from complex value {@code first} on. Call it only once the shape has been accepted. */
    void read(long first, float[] into) throws IOException {
        if (!header.fortranOrder()) {
            format.read(file, header.dataStart() + 2 * first * format.bytes(), into, 0, into.length);
            return;
        }
        if (window == null) {
            window = new FortranWindow(file, header, format, complexType ? 2 : 1);
        }
        window.read(2 * first, into);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
