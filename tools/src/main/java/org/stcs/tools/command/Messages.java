package org.stcs.tools.command;

import java.io.PrintWriter;
import org.stcs.receiver.messaging.AeronSetupException;
import org.stcs.replay.file.BadInputException;
import org.stcs.tools.report.TextSummary;

/** How a failure is worded and classified, on the command line as in Python and Octave. */
public final class Messages {
    private Messages() {}

    /** Tells whether the user's files or addresses caused the failure, which then gets exit status 2. */
    public static boolean isBadInput(Throwable failure) {
        return failure instanceof BadInputException || failure instanceof AeronSetupException;
    }

    static void print(PrintWriter err, String message) {
        err.println("stcs: " + TextSummary.printable(message));
        err.flush();
    }
}
