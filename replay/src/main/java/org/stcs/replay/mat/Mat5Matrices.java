package org.stcs.replay.mat;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.stcs.replay.array.ArrayFormat;
import org.stcs.replay.array.Component;
import org.stcs.replay.array.Layout;
import org.stcs.replay.array.Shapes;
import org.stcs.replay.array.Variable;
import org.stcs.replay.array.Variable.Convention;
import org.stcs.replay.array.Variable.Kind;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.file.SampleFormat;
import org.stcs.replay.mat.ElementReader.Tag;

/** Lists the matrices in one variable: the variable itself or, for a struct, its fields. */
record Mat5Matrices(ElementReader elements, Convention convention, Opener opener, List<Variable> found) {
    private static final int STRUCT_CLASS = 2;
    private static final int INT64_CLASS = 14;
    private static final int OPAQUE_CLASS = 17;
    private static final int LOGICAL_FLAG = 0x200;
    private static final List<String> CLASS_NAMES =
            List.of("? cell struct object char sparse double single int8 uint8 int16 uint16 int32 uint32 int64 uint64"
                    .split(" "));
    private static final Map<Integer, SampleFormat.Type> CLASSES = Map.of(
            6,
            SampleFormat.Type.F64,
            7,
            SampleFormat.Type.F32,
            8,
            SampleFormat.Type.I8,
            9,
            SampleFormat.Type.U8,
            10,
            SampleFormat.Type.I16,
            11,
            SampleFormat.Type.U16,
            12,
            SampleFormat.Type.I32,
            13,
            SampleFormat.Type.U32,
            INT64_CLASS,
            SampleFormat.Type.I64);
    private static final Map<Integer, SampleFormat.Type> STORED_TYPES = Map.of(
            1,
            SampleFormat.Type.I8,
            2,
            SampleFormat.Type.U8,
            3,
            SampleFormat.Type.I16,
            4,
            SampleFormat.Type.U16,
            5,
            SampleFormat.Type.I32,
            6,
            SampleFormat.Type.U32,
            7,
            SampleFormat.Type.F32,
            9,
            SampleFormat.Type.F64,
            12,
            SampleFormat.Type.I64);

    /** Opens the variable's bytes, decompressing them if necessary. */
    @FunctionalInterface
    interface Opener {
        InputFile open() throws IOException;
    }

    /**
     * {@code field} is the full name of a struct's field. It is empty for a top-level variable, whose name is read from
     * the element.
     */
    void add(Tag matrix, String field, int depth) throws BadInputException {
        if (matrix.length() == 0) {
            return;
        }
        Tag flagsTag = next(matrix.start(), matrix);
        if (matrix.type() != Mat5.MATRIX || flagsTag.length() != 2 * Integer.BYTES) {
            throw elements.file.refusal("is damaged: a variable does not begin with its flags");
        }
        int flags = elements.data(flagsTag).getInt();
        int type = flags & 0xFF;
        Tag second = next(flagsTag.end(), matrix);
        if (type == OPAQUE_CLASS) {
            keep(Variable.other(field + text(elements.data(second)), List.of(), "object"));
            return;
        }
        List<Long> shape = shape(elements.data(second));
        Tag nameTag = next(second.end(), matrix);
        String name = field.isEmpty() ? text(elements.data(nameTag)) : field;
        boolean struct = type == STRUCT_CLASS && Shapes.bytes(shape, 1) == 1;
        if (struct && depth == ArrayFormat.MAX_DEPTH) {
            keep(Variable.unreadable(name, "structs are nested too deeply"));
        } else if (struct) {
            addFields(nameTag.end(), matrix, name, depth);
        } else if (CLASSES.containsKey(type) && (type != INT64_CLASS || (flags & Mat5.COMPLEX_FLAG) == 0)) {
            addNumbers(nameTag.end(), matrix, name, shape, flags);
        } else {
            keep(Variable.other(name, shape, className(type)));
        }
    }

    private void addFields(long start, Tag matrix, String name, int depth) throws BadInputException {
        Tag widthTag = next(start, matrix);
        int width = widthTag.length() == Integer.BYTES ? elements.data(widthTag).getInt() : 0;
        Tag field = next(widthTag.end(), matrix);
        ByteBuffer names = elements.data(field);
        for (int at = 0; width > 0 && width <= names.limit() - at; at += width) {
            field = next(field.end(), matrix);
            add(field, name + "." + text(names.slice(at, width)), depth + 1);
        }
    }

    private void addNumbers(long start, Tag matrix, String name, List<Long> shape, int flags) throws BadInputException {
        boolean complex = (flags & Mat5.COMPLEX_FLAG) != 0;
        boolean logical = (flags & LOGICAL_FLAG) != 0;
        boolean int64OrBoolean = logical || (flags & 0xFF) == INT64_CLASS;
        keep(new Variable(
                name,
                shape,
                logical ? "logical" : (complex ? "complex " : "") + className(flags & 0xFF),
                int64OrBoolean ? Kind.INT64_OR_BOOLEAN : (complex ? Kind.COMPLEX : Kind.REAL),
                convention,
                () -> planes(opener.open(), start, matrix, shape, flags)));
    }

    private List<Component> planes(InputFile file, long start, Tag matrix, List<Long> shape, int flags)
            throws BadInputException {
        ElementReader unpacked = new ElementReader(file, file.stream(0, file.size()), elements.order);
        SampleFormat.Type scaledAs = CLASSES.getOrDefault(flags & 0xFF, SampleFormat.Type.F64);
        List<Component> planes = new ArrayList<>();
        for (long at = start; planes.size() < ((flags & Mat5.COMPLEX_FLAG) == 0 ? 1 : 2); ) {
            Tag plane = unpacked.tag(at, matrix.start() + matrix.length());
            SampleFormat.Type stored = STORED_TYPES.get(plane.type());
            SampleFormat format = new SampleFormat(stored == null ? scaledAs : stored, elements.order, scaledAs);
            if (stored == null || Shapes.bytes(shape, format.bytes()) != plane.length()) {
                throw file.refusal("is damaged: " + plane.length() + " bytes of data type " + plane.type()
                        + " do not make shape " + BadInputException.excerpt(Shapes.text(shape)));
            }
            planes.add(Component.plane(file, plane.start(), format, new Layout(shape, true)));
            at = plane.end();
        }
        return planes;
    }

    private Tag next(long at, Tag matrix) throws BadInputException {
        return elements.tag(at, matrix.start() + matrix.length());
    }

    private void keep(Variable variable) throws BadInputException {
        // A variable with no name is MATLAB's internal storage for objects.
        if (!variable.name().isEmpty()) {
            ArrayFormat.add(elements.file, found, variable);
        }
    }

    private List<Long> shape(ByteBuffer dimensions) throws BadInputException {
        if (dimensions.remaining() > Integer.BYTES * Shapes.MAX_RANK) {
            throw elements.file.refusal("claims an array of more than " + Shapes.MAX_RANK + " axes");
        }
        List<Long> shape = new ArrayList<>();
        while (dimensions.remaining() >= Integer.BYTES) {
            shape.add(Integer.toUnsignedLong(dimensions.getInt()));
        }
        return shape;
    }

    private static String className(int type) {
        return type < CLASS_NAMES.size() ? CLASS_NAMES.get(type) : "function";
    }

    private static String text(ByteBuffer bytes) {
        String padded = UTF_8.decode(bytes.limit(Math.min(bytes.limit(), ArrayFormat.MAX_NAME_LENGTH))) + "\0";
        return padded.substring(0, padded.indexOf(0));
    }
}
