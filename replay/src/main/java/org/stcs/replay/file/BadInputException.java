package org.stcs.replay.file;

import java.io.IOException;
import java.nio.file.Path;

/** A file that the user must mend. The message names it and the cause. */
public final class BadInputException extends IOException {
    private static final long serialVersionUID = 1;
    private static final int MAX_QUOTED = 60;

    public BadInputException(Path file, String cause) {
        super(file + ": " + cause);
    }

    /** Cuts text from a file down to a length that fits in a message. */
    public static String excerpt(Object text) {
        String whole = text.toString();
        return whole.length() <= MAX_QUOTED ? whole : whole.substring(0, MAX_QUOTED) + "...";
    }
}
