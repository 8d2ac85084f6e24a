package org.stcs.replay.npy;

import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.stcs.replay.array.ComplexFields;
import org.stcs.replay.array.Component;
import org.stcs.replay.array.Layout;
import org.stcs.replay.array.Shapes;
import org.stcs.replay.array.Variable;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.file.SampleFormat;

/** Interprets an npy header: the type of the items, and their location. */
final class NpyArray {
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

    private static final Map<String, SampleFormat.Type> INT64_OR_BOOLEAN_TYPES =
            Map.of("i8", SampleFormat.Type.I64, "b1", SampleFormat.Type.U8);

    /**
     * Matches a structured dtype of two equal fields. That is how complex integers are stored, since NumPy has no such
     * type.
     */
    private static final Pattern TWO_FIELDS =
            Pattern.compile("\\[\\('(\\w+)', *'([<>|=]?[fiu]\\d)'\\), *\\('(\\w+)', *'\\2'\\)]");

    private final NpyHeader header;
    private final Optional<SampleFormat> format;
    private final boolean complex;
    private final boolean int64OrBoolean;
    private final boolean imaginaryFirst;

    NpyArray(NpyHeader header) {
        this.header = header;
        Matcher fields = TWO_FIELDS.matcher(header.dtype());
        boolean two = fields.matches();
        imaginaryFirst = two && ComplexFields.arePair(fields.group(3), fields.group(1));
        boolean paired = imaginaryFirst || (two && ComplexFields.arePair(fields.group(1), fields.group(3)));
        String dtype = paired ? Objects.requireNonNull(fields.group(2)) : header.dtype();
        String code = dtype.replaceFirst("^[<>|=]", "");
        ByteOrder order = dtype.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        complex = paired || code.startsWith("c");
        int64OrBoolean = !complex && INT64_OR_BOOLEAN_TYPES.containsKey(code);
        format = Optional.ofNullable((int64OrBoolean ? INT64_OR_BOOLEAN_TYPES : TYPES).get(code))
                .map(type -> new SampleFormat(type, order));
    }

    Variable variable(String name, Variable.Loader loader) {
        String type = header.dtype() + (header.fortranOrder() ? ", Fortran order" : "");
        return format.isEmpty()
                ? Variable.other(name, header.shape(), type)
                : new Variable(
                        name,
                        header.shape(),
                        type,
                        complex
                                ? Variable.Kind.COMPLEX
                                : (int64OrBoolean ? Variable.Kind.INT64_OR_BOOLEAN : Variable.Kind.REAL),
                        Variable.Convention.DOCUMENTED,
                        loader);
    }

    /** {@code size} is the size of the npy data, which may be an archive member inside {@code file}. */
    void checkSize(InputFile file, long size) throws BadInputException {
        long present = size - header.dataStart();
        long needed = format.map(known -> Shapes.bytes(header.shape(), (complex ? 2L : 1L) * known.bytes()))
                .orElse(present);
        if (present != needed) {
            // Extra bytes are refused too: saving twice to one open file appends a second array, which would be
            // silently ignored.
            throw file.refusal((present < needed ? "is cut short" : "has more after its array") + ": shape "
                    + BadInputException.excerpt(Shapes.text(header.shape())) + " takes "
                    + (needed == Long.MAX_VALUE ? "over 2^63" : needed) + " bytes, but the file holds " + present);
        }
    }

    List<Component> components(InputFile npy) {
        Layout layout = new Layout(header.shape(), header.fortranOrder());
        if (!complex) {
            return List.of(Component.plane(npy, header.dataStart(), format.orElseThrow(), layout));
        }
        List<Component> pair = Component.pairs(npy, header.dataStart(), format.orElseThrow(), layout);
        return imaginaryFirst ? List.of(pair.get(1), pair.get(0)) : pair;
    }
}
