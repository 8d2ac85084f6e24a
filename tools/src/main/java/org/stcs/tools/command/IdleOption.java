package org.stcs.tools.command;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that ends a listening run once its input has stopped. */
final class IdleOption {
    private static final double MAX_SECONDS = 1e9;

    @Option(
            names = "--idle-timeout",
            paramLabel = "SECONDS",
            description = "End this long after the last input, once there has been some.")
    private @Nullable Double seconds;

    long nanos() {
        if (seconds != null && !(seconds > 0 && seconds <= MAX_SECONDS)) {
            throw new IllegalArgumentException("--idle-timeout must be a positive number of seconds");
        }
        return seconds == null ? Long.MAX_VALUE : (long) (seconds * 1e9);
    }
}
