package org.stcs.tools.bridge;

import org.stcs.receiver.messaging.AeronSetupException;
import org.stcs.replay.file.BadInputException;
import org.stcs.tools.command.Messages;
import org.stcs.tools.host.Footprint;
import org.stcs.tools.host.VectorModule;

/** What the command line does around every command, for a JVM that another language has started. */
public final class Bridge {
    private Bridge() {}

    /** Call it before anything else. */
    public static void start() {
        VectorModule.load();
        Footprint.contain();
    }

    public static boolean isBadInput(Throwable failure) {
        return failure instanceof IllegalArgumentException
                || failure instanceof BadInputException
                || failure instanceof AeronSetupException;
    }

    public static String line(Throwable failure) {
        return Messages.oneLine(String.valueOf(failure.getMessage()));
    }
}
