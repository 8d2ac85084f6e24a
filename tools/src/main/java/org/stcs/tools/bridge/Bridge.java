package org.stcs.tools.bridge;

import org.stcs.tools.command.Messages;
import org.stcs.tools.host.LibrarySettings;
import org.stcs.tools.host.VectorModule;
import org.stcs.tools.report.TextSummary;

/** Sets up a JVM that another language has started, and words its failures, as the command line does. */
public final class Bridge {
    private Bridge() {}

    /** Call it before anything else. */
    public static void start() {
        VectorModule.load();
        LibrarySettings.avoidStrayCaches();
    }

    public static boolean isBadInput(Throwable failure) {
        return failure instanceof IllegalArgumentException || Messages.isBadInput(failure);
    }

    public static String line(Throwable failure) {
        return TextSummary.printable(String.valueOf(failure.getMessage()));
    }
}
