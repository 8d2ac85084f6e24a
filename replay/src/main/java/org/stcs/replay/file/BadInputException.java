package org.stcs.replay.file;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A file that the user must mend. The message names it and the cause. */
public final class BadInputException extends IOException {
    private static final long serialVersionUID = 1;
    private static final int MAX_QUOTED = 60;

    public BadInputException(Path file, String cause) {
        super(file + ": " + cause);
    }

    /** For a value of the file that was refused. */
    public BadInputException(Path file, IllegalArgumentException wrong) {
        this(file, String.valueOf(wrong.getMessage()));
    }

    /** For a file that could not be opened or read. A refusal stays as it is. */
    public static BadInputException of(Path file, IOException error) {
        return error instanceof BadInputException refusal
                ? refusal
                : new BadInputException(file, FileErrors.cause(error));
    }

    /** The first few, and how many more there are. */
    public static String some(List<String> all, int shown) {
        return String.join(", ", all.subList(0, Math.min(all.size(), shown)))
                + (all.size() > shown ? " and " + (all.size() - shown) + " more" : "");
    }

    /** The innermost reason that a library gave, in words for people. */
    public static String rootCause(Throwable thrown) {
        Throwable cause = thrown;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (cause instanceof EOFException) {
            return "it ends too soon";
        }
        boolean ofJava = cause instanceof Error
                || (cause instanceof RuntimeException
                        && cause.getClass().getName().startsWith("java."));
        String message = ofJava ? null : cause.getMessage();
        return message == null
                ? "a field makes no sense"
                : message.substring(0, Math.min(message.length(), 2 * MAX_QUOTED));
    }

    /** Cuts text from a file down to a length that fits in a message. */
    public static String excerpt(Object text) {
        String whole = text.toString();
        return whole.length() <= MAX_QUOTED ? whole : whole.substring(0, MAX_QUOTED) + "...";
    }
}
