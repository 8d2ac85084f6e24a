package org.stcs.tools.command;

import java.io.PrintWriter;

/** Lines for standard error. */
final class Messages {
    private Messages() {}

    /** Always one line: a file's name or content cannot break it, or steer the terminal. */
    static void print(PrintWriter err, String message) {
        err.println("stcs: " + message.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?"));
        err.flush();
    }
}
