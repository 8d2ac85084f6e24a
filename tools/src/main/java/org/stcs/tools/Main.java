package org.stcs.tools;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import org.stcs.tools.command.StcsCommand;
import org.stcs.tools.host.VectorModule;

/** Starts the command line. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        VectorModule.load();
        System.exit(StcsCommand.run(arguments, writer(System.out), writer(System.err)));
    }

    private static PrintWriter writer(PrintStream stream) {
        return new PrintWriter(stream, true, Charset.defaultCharset());
    }
}
