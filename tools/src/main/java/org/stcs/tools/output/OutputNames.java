package org.stcs.tools.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.stcs.replay.ArrayFiles;
import org.stcs.replay.file.OutputFile;

/** The files that an output's name stands for. */
public final class OutputNames {
    static final String PLACEHOLDER = "{stream}";

    private OutputNames() {}

    static boolean isPerStream(Path name) {
        return name.toString().contains(PLACEHOLDER);
    }

    static Path of(Path name, long stream) {
        return Path.of(name.toString().replace(PLACEHOLDER, Long.toString(stream)));
    }

    /** Returns the npy file in which a live run keeps the rows of a MAT file until it ends. */
    static Path draftOf(Path mat) {
        return Path.of(mat + ".npy");
    }

    /** Refuses a name that cannot be written, and changes no file. */
    public static void checkWritable(Path name, Collection<Path> inputs) throws IOException {
        for (Path file : withDraft(name)) {
            OutputFile.create(of(file, 0), inputs).close();
        }
    }

    /** Tells whether two names lead to the same file, through a symbolic link or for some stream id. */
    public static boolean mayCoincide(Path first, Path second) {
        return withDraft(first).stream()
                .anyMatch(one ->
                        withDraft(second).stream().anyMatch(other -> includes(one, other) || includes(other, one)));
    }

    private static List<Path> withDraft(Path name) {
        return ArrayFiles.isMat(name) ? List.of(name, draftOf(name)) : List.of(name);
    }

    private static boolean includes(Path name, Path other) {
        String pattern = Pattern.quote(resolved(name)).replace(PLACEHOLDER, "\\E(0|[1-9][0-9]*)\\Q");
        return resolved(of(other, 0)).matches(pattern);
    }

    private static String resolved(Path name) {
        try {
            return name.toFile().getCanonicalPath();
        } catch (IOException unusable) {
            // The reason is reported later, when the file is opened.
            return name.toAbsolutePath().toString();
        }
    }
}
