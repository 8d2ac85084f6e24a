package org.stcs.tools.command;

import java.io.PrintWriter;
import java.util.regex.Pattern;

/** Lines for standard error. */
final class Messages {
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

    private Messages() {}

    /** Always one line: a file's name or content cannot break it, or steer the terminal. */
    static void print(PrintWriter err, String message) {
        err.println("stcs: " + CONTROLS.matcher(message).replaceAll("?"));
        err.flush();
    }
}
