package org.stcs.replay.raw;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.stcs.replay.array.ArrayFile;
import org.stcs.replay.array.Component;
import org.stcs.replay.array.Layout;
import org.stcs.replay.array.Variable;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.file.SampleFormat;

/** Reads interleaved I and Q with no header. The sample type comes from the file's extension or from an option. */
public final class RawSamples {
    /** Matches the datatype names of SigMF, UHD and other SDR programs. */
    private static final Pattern NAME =
            Pattern.compile("(?:(?:cf|fc)(32|64)|(?:ci|cs|sc)(8|16|32)|cu(8|16|32))(?:_(le|be))?");

    /** A file from GNU Radio's File Meta Sink begins with these bytes of a serialised dictionary. */
    private static final String META_SINK_HEADER = "\t\7\2\0";

    private RawSamples() {}

    /**
     * Parses a datatype name such as {@code cf32}, {@code sc16} or {@code ci16_be}. The default byte order is little
     * endian.
     */
    public static Optional<SampleFormat> format(String datatype) {
        String name = datatype.toLowerCase(Locale.ROOT);
        Matcher parts = NAME.matcher(name.equals("cfile") ? "cf32" : name);
        if (!parts.matches()) {
            return Optional.empty();
        }
        String type = parts.group(1) != null
                ? "F" + parts.group(1)
                : (parts.group(2) != null ? "I" + parts.group(2) : "U" + parts.group(3));
        return Optional.of(new SampleFormat(
                SampleFormat.Type.valueOf(type),
                "be".equals(parts.group(4)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN));
    }

    /** Returns a file's extension, ignoring a final {@code .gz} or {@code .xz}. */
    public static String ending(String name) {
        String plain = name.toLowerCase(Locale.ROOT).replaceFirst("\\.[gx]z$", "");
        return plain.substring(plain.lastIndexOf('.') + 1);
    }

    /** {@code datatype} is one that {@link #format} knows. */
    public static ArrayFile read(InputFile file, String datatype) throws IOException {
        if (file.has(0, META_SINK_HEADER) && (file.has(5, "strt") || file.has(5, "version"))) {
            throw file.refusal("has the headers of GNU Radio's File Meta Sink among its samples; record with a detached"
                    + " header, or with File Sink");
        }
        SampleFormat format = format(datatype).orElseThrow();
        List<Long> shape = List.of(file.size() / (2L * format.bytes()));
        Variable samples = new Variable(
                "",
                shape,
                datatype,
                Variable.Kind.COMPLEX,
                Variable.Convention.UNSIZED,
                () -> Component.pairs(file, 0, format, new Layout(shape, false)));
        return new ArrayFile(
                file,
                "raw samples",
                List.of(samples),
                file.size() % (2L * format.bytes()) == 0
                        ? List.of()
                        : List.of(file.path() + ": ends in the middle of a sample, so it is cut short or is not "
                                + datatype));
    }
}
