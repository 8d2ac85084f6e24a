package org.stcs.replay.mat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.stcs.replay.array.ArrayFormat;
import org.stcs.replay.array.Component;
import org.stcs.replay.array.Layout;
import org.stcs.replay.array.Shapes;
import org.stcs.replay.array.Variable;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.file.SampleFormat;
import org.stcs.replay.file.ScratchFile;

/**
 * Reads the text format that Octave's {@code save} writes by default, even to a name that ends in {@code .mat}. A
 * struct's fields are listed under their own names.
 *
 * <pre>
 *   # name: y
 *   # type: complex matrix
 *   # ndims: 3                 or    # rows: 824
 *    8 103 32                        # columns: 32
 *    (re,im), column by column        (re,im), row by row
 * </pre>
 */
public final class OctaveText implements ArrayFormat {
    private static final Map<String, SampleFormat.Type> SAMPLE_TYPES = Map.of(
            "matrix", SampleFormat.Type.F64,
            "int8 matrix", SampleFormat.Type.I8,
            "int16 matrix", SampleFormat.Type.I16,
            "int32 matrix", SampleFormat.Type.I32,
            "uint8 matrix", SampleFormat.Type.U8,
            "uint16 matrix", SampleFormat.Type.U16,
            "uint32 matrix", SampleFormat.Type.U32);

    @Override
    public String name() {
        return "Octave text";
    }

    @Override
    public boolean recognises(InputFile file) throws IOException {
        return file.has(0, "# Created by Octave") || file.has(0, "# name: ") || file.has(0, "Octave-1-");
    }

    @Override
    public List<Variable> variables(InputFile file) throws IOException {
        if (file.has(0, "Octave-1-")) {
            throw file.refusal("is in Octave's own binary format; save it with -v7");
        }
        List<Variable> variables = new ArrayList<>();
        for (Text text = new Text(file, 0); !text.atEnd(); ) {
            String line = text.line();
            if (line.startsWith("# name: ")) {
                ArrayFormat.add(file, variables, variable(text, line.substring("# name: ".length())));
            }
        }
        return variables;
    }

    private static Variable variable(Text text, String name) throws IOException {
        String type = text.line().replaceFirst("^# type: (global )?", "");
        SampleFormat.Type scaledAs = SAMPLE_TYPES.get(type.replaceFirst("^(float )?(complex )?", ""));
        if (scaledAs == null) {
            return Variable.other(name, List.of(), type);
        }
        String first = text.line();
        boolean columnMajor = first.startsWith("# ndims: ");
        String lengths = columnMajor ? text.line() : (first + text.line()).replaceAll("# (rows|columns):", "");
        if (!lengths.matches("( +\\d{1,18}){1," + Shapes.MAX_RANK + "}")) {
            throw text.file.refusal("is cut short or damaged: '" + BadInputException.excerpt(name) + "' has no shape");
        }
        Layout layout = new Layout(
                Stream.of(lengths.strip().split(" +")).map(Long::valueOf).toList(), columnMajor);
        boolean complex = type.contains("complex");
        long start = text.position;
        return new Variable(
                name,
                layout.shape(),
                type,
                complex ? Variable.Kind.COMPLEX : Variable.Kind.REAL,
                Variable.Convention.ANY_ORDER,
                () -> {
                    InputFile parsed = parse(new Text(text.file, start), Shapes.bytes(layout.shape(), complex ? 2 : 1));
                    SampleFormat format = new SampleFormat(SampleFormat.Type.F64, ByteOrder.BIG_ENDIAN, scaledAs);
                    return complex
                            ? Component.pairs(parsed, 0, format, layout)
                            : List.of(Component.plane(parsed, 0, format, layout));
                });
    }

    private static InputFile parse(Text text, long numbers) throws IOException {
        if (numbers > text.file.size() - text.position) {
            throw text.file.refusal("is cut short: it has fewer bytes than the " + numbers + " numbers that it claims");
        }
        ScratchFile scratch = new ScratchFile(text.file, Double.BYTES * numbers);
        ByteBuffer piece = ByteBuffer.allocate(InputFile.MAX_READ);
        for (long done = 0; done < numbers; ) {
            long position = Double.BYTES * done;
            for (piece.clear(); piece.hasRemaining() && done < numbers; done++) {
                piece.putDouble(number(text, text.word()));
            }
            scratch.writeAt(position, piece.flip());
        }
        String after = text.word();
        if (!after.isEmpty() && !after.equals("#")) {
            throw text.file.refusal("is damaged: an array has more numbers than its shape says");
        }
        return scratch.finish();
    }

    private static double number(Text text, String word) throws BadInputException {
        try {
            return word.equals("NA") ? Double.NaN : Double.parseDouble(word.replace("Inf", "Infinity"));
        } catch (NumberFormatException wrong) {
            throw text.file.refusal("is cut short or damaged: a number is missing before byte " + text.position);
        }
    }

    /** Reads lines and words. Long ones are truncated, to bound memory. */
    private static final class Text {
        final InputFile file;
        long position;

        Text(InputFile file, long position) {
            this.file = file;
            this.position = position;
        }

        boolean atEnd() {
            return position == file.size();
        }

        String line() throws IOException {
            return until("\n").stripTrailing();
        }

        /**
         * Returns the next word, or an empty string at the end. A word with no delimiter after it may be truncated, so
         * it is discarded.
         */
        String word() throws IOException {
            String word = "";
            while (word.isEmpty() && !atEnd()) {
                word = until(" \t\r\n(,)");
            }
            return word;
        }

        private String until(String ends) throws IOException {
            StringBuilder kept = new StringBuilder();
            while (!atEnd()) {
                char next = (char) (file.read(position++, 1).get() & 0xFF);
                if (ends.indexOf(next) >= 0) {
                    return kept.toString();
                }
                if (kept.length() < MAX_NAME_LENGTH) {
                    kept.append(next);
                }
            }
            return "";
        }
    }
}
