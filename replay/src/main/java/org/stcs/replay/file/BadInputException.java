package org.stcs.replay.file;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A problem with a file that the user must fix. The message names the file and the cause. */
public final class BadInputException extends IOException {
    private static final long serialVersionUID = 1;
    private static final int MAX_QUOTED = 60;

    public BadInputException(Path file, String cause) {
        super(file + ": " + cause);
    }

    /** Reports an invalid value in the file. */
    public BadInputException(Path file, IllegalArgumentException wrong) {
        this(file, String.valueOf(wrong.getMessage()));
    }

    /** Wraps an error from opening or reading a file. A {@code BadInputException} is returned unchanged. */
    public static BadInputException of(Path file, IOException error) {
        return error instanceof BadInputException refusal
                ? refusal
                : new BadInputException(file, FileErrors.cause(error));
    }

    /** Joins the first {@code shown} items, and says how many more there are. */
    public static String joinFirst(List<String> all, int shown) {
        return String.join(", ", all.subList(0, Math.min(all.size(), shown)))
                + (all.size() > shown ? " and " + (all.size() - shown) + " more" : "");
    }

    /**
     * Returns the message of the innermost cause. Messages of the JDK's own unchecked exceptions are replaced, because
     * they mean nothing to users.
     */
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
