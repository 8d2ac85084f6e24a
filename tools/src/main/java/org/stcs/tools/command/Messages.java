package org.stcs.tools.command;

import java.io.PrintWriter;
import java.util.regex.Pattern;

/** Lines for standard error. */
public final class Messages {
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

    private Messages() {}

    /** A file's name or content cannot break the line, or steer the terminal. */
    public static String oneLine(String message) {
        return CONTROLS.matcher(message).replaceAll("?");
    }

    static void print(PrintWriter err, String message) {
        err.println("stcs: " + oneLine(message));
        err.flush();
    }
}
