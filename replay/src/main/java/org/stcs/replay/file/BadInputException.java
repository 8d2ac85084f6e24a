package org.stcs.replay.file;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;

/** A file that the user must mend. The message names it and the cause. */
public final class BadInputException extends IOException {
    private static final long serialVersionUID = 1;
    private static final int MAX_QUOTED = 60;

    public BadInputException(Path file, String cause) {
        super(file + ": " + cause);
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
