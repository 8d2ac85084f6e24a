package org.stcs.tools.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The base of every command: its output streams, and its way to refuse bad usage. */
abstract class Subcommand implements Callable<Integer> {
    static final double MAX_SPEED_KMH = 1000;

    @Spec
    private @Nullable CommandSpec spec;

    abstract void run() throws IOException, InterruptedException;

    @Override
    public final Integer call() throws IOException, InterruptedException {
        run();
        return ExitCode.OK;
    }

    final PrintWriter out() {
        return commandLine().getOut();
    }

    final PrintWriter err() {
        return commandLine().getErr();
    }

    /** Prints one line on standard error. */
    final void log(String message) {
        Messages.print(err(), message);
    }

    final void warn(String warning) {
        log("warning: " + warning);
    }

    final void print(String result, List<String> warnings) {
        out().print(result);
        out().flush();
        warnings.forEach(this::warn);
    }

    /** Calls the maker, and reports an {@link IllegalArgumentException} from it as bad usage. */
    final <T> T fromOptions(Supplier<T> maker) {
        try {
            return maker.get();
        } catch (IllegalArgumentException wrong) {
            throw badUsage(String.valueOf(wrong.getMessage()));
        }
    }

    final void checkOptions(Runnable check) {
        fromOptions(() -> {
            check.run();
            return this;
        });
    }

    final void checkRange(String option, double value, double least, double most) {
        checkOptions(() -> Ranges.within(option, value, least, most));
    }

    final void checkSpeed(double speedKmh) {
        checkRange("--speed-kmh", speedKmh, 0, MAX_SPEED_KMH);
    }

    final ParameterException badUsage(String message) {
        return new ParameterException(commandLine(), message);
    }

    private CommandLine commandLine() {
        return Objects.requireNonNull(spec).commandLine();
    }
}
