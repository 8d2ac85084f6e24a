package org.stcs.tools.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Objects;
import org.stcs.tools.host.LibrarySettings;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The root command, and the one place where a failure becomes a line of text and an exit status. */
@Command(
        subcommands = {
            ReplayCommand.class,
            ReceiveCommand.class,
            SubscribeCommand.class,
            TransmitCommand.class,
            InspectCommand.class,
            ConvertCommand.class,
            PlotCommand.class,
            SimulateCommand.class,
            PilotsCommand.class,
            ExperimentCommand.class,
            PlanCommand.class,
            ProfileCommand.class,
            BenchCommand.class,
            HelpCommand.class
        })
public final class StcsCommand extends RootCommand {
    private StcsCommand() {}

    /** Returns the exit status: 0 done, 2 bad usage or bad input, 1 anything else. */
    public static int run(String[] arguments, PrintWriter out, PrintWriter err) {
        LibrarySettings.avoidStrayCaches();
        CommandLine commandLine = commandLine(arguments)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setParameterExceptionHandler(
                        (wrong, ignored) -> fail(err, usageProblem(wrong, arguments), ExitCode.USAGE))
                .setExecutionExceptionHandler((failure, command, parsed) -> fail(err, failure));
        try {
            int status = commandLine.execute(arguments);
            return out.checkError() ? fail(err, "standard output cannot be written", ExitCode.SOFTWARE) : status;
        } catch (OutOfMemoryError full) {
            return fail(err, "out of memory; give the JVM more, as in STCS_JAVA_OPTS=-Xmx4g", ExitCode.SOFTWARE);
        }
    }

    /** Reading the options of every command would take a tenth of a short run, so only the one that is named is added. */
    private static CommandLine commandLine(String[] arguments) {
        for (Class<?> command : StcsCommand.class.getAnnotation(Command.class).subcommands()) {
            String name = command.getAnnotation(Command.class).name();
            if (command != HelpCommand.class && arguments.length > 0 && arguments[0].equals(name)) {
                return new CommandLine(new RootCommand()).addSubcommand(name, command);
            }
        }
        return new CommandLine(new StcsCommand());
    }

    private static String usageProblem(ParameterException wrong, String[] arguments) {
        CommandSpec command = wrong.getCommandLine().getCommandSpec();
        boolean mayBeTypo = wrong instanceof UnmatchedArgumentException || wrong instanceof MissingParameterException;
        return Typos.in(arguments, command)
                .filter(ignored -> mayBeTypo)
                .orElse(wrong.getMessage() + "; see '" + command.qualifiedName() + " --help'");
    }

    private static int fail(PrintWriter err, Exception failure) {
        if (failure instanceof IOException) {
            int status = Messages.isBadInput(failure) ? ExitCode.USAGE : ExitCode.SOFTWARE;
            return fail(err, Objects.requireNonNullElse(failure.getMessage(), failure.toString()), status);
        }
        // Any other failure is a bug, and a bug report needs the stack trace.
        failure.printStackTrace(err);
        err.flush();
        return ExitCode.SOFTWARE;
    }

    private static int fail(PrintWriter err, String message, int status) {
        Messages.print(err, message);
        return status;
    }
}
