package org.stcs.replay.mat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.stcs.replay.array.ArrayFormat;
import org.stcs.replay.array.Component;
import org.stcs.replay.array.Layout;
import org.stcs.replay.array.Shapes;
import org.stcs.replay.array.Variable;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.file.SampleFormat;

/**
 * Reads level 4 MAT files, which hold only two-dimensional matrices. Small C programs still write them.
 *
 * <pre>
 *   | type, in decimal: byte order, 0, number type, kind | rows | columns | complex | name length | name | real | imaginary
 * </pre>
 */
public final class Mat4Format implements ArrayFormat {
    private static final int HEADER_BYTES = 20;
    private static final List<SampleFormat.Type> TYPES = List.of(
            SampleFormat.Type.F64,
            SampleFormat.Type.F32,
            SampleFormat.Type.I32,
            SampleFormat.Type.I16,
            SampleFormat.Type.U16,
            SampleFormat.Type.U8);

    private record Matrix(Variable variable, long start, long bytes) {}

    @Override
    public String name() {
        return "MAT 4";
    }

    /** The format has no magic number, so a file is recognised by a valid first header and name. */
    @Override
    public boolean recognises(InputFile file) throws IOException {
        return matrixAt(file, 0).isPresent();
    }

    @Override
    public List<Variable> variables(InputFile file) throws IOException {
        List<Variable> variables = new ArrayList<>();
        for (long position = 0; position < file.size(); ) {
            Matrix matrix = matrixAt(file, position)
                    .orElseThrow(
                            () -> file.refusal("is cut short or damaged after " + variables.size() + " variables"));
            file.checkHolds(matrix.start(), matrix.bytes());
            ArrayFormat.add(file, variables, matrix.variable());
            position = matrix.start() + matrix.bytes();
        }
        return variables;
    }

    private static Optional<Matrix> matrixAt(InputFile file, long position) throws IOException {
        if (file.size() - position < HEADER_BYTES) {
            return Optional.empty();
        }
        ByteBuffer header = file.read(position, HEADER_BYTES).slice().order(ByteOrder.LITTLE_ENDIAN);
        boolean big = header.getInt(0) >>> Short.SIZE != 0;
        ByteOrder order = big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        int type = header.order(order).getInt() - (big ? 1000 : 0);
        List<Long> shape = List.of(Integer.toUnsignedLong(header.getInt()), Integer.toUnsignedLong(header.getInt()));
        int complex = header.getInt();
        int nameBytes = header.getInt();
        long start = position + HEADER_BYTES + nameBytes;
        if (type < 0
                || type / 10 >= TYPES.size()
                || complex >>> 1 != 0
                || nameBytes >>> Byte.SIZE != 0
                || start > file.size()) {
            return Optional.empty();
        }
        String name = StandardCharsets.ISO_8859_1
                .decode(file.read(position + HEADER_BYTES, nameBytes))
                .toString();
        if (!name.matches("\\w+\0")) {
            return Optional.empty();
        }
        // Every level 4 matrix is of doubles, whatever type stores it, so integers are not scaled.
        SampleFormat format = new SampleFormat(TYPES.get(type / 10), order, SampleFormat.Type.F64);
        return Optional.of(new Matrix(
                type % 10 == 0
                        ? numbers(
                                name.trim(),
                                Component.plane(file, start, format, new Layout(shape, true)),
                                complex == 1)
                        : Variable.other(name.trim(), shape, "text or sparse"),
                start,
                Shapes.bytes(shape, (1L + complex) * format.bytes())));
    }

    private static Variable numbers(String name, Component real, boolean complex) {
        List<Long> shape = real.layout().shape();
        Component imaginary = real.shifted(Shapes.bytes(shape, real.itemBytes()));
        return new Variable(
                name,
                shape,
                complex ? "complex double" : "double",
                complex ? Variable.Kind.COMPLEX : Variable.Kind.REAL,
                Variable.Convention.ANY_ORDER,
                () -> complex ? List.of(real, imaginary) : List.of(real));
    }
}
