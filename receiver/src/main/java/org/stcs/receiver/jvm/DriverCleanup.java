package org.stcs.receiver.jvm;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Deletes a directory if this process is killed or crashes. Users are promised that {@code kill -9} leaves no shared
 * memory or flight recording behind, and a shutdown hook does not run then.
 *
 * <p>A child shell waits on a pipe, which the kernel closes when this process ends. On a system with no
 * {@code /bin/sh}, the program still runs, without this cleanup.
 */
public final class DriverCleanup implements AutoCloseable {
    /** The shell ignores signals, because a terminal sends Ctrl-C to it as well as to this process. */
    private static final String SCRIPT = "trap '' HUP INT QUIT TERM; read -r line; exec rm -rf -- \"$1\"";

    final @Nullable Process shell;

    /** The directory must be one that this process made for itself. */
    public DriverCleanup(Path directory) {
        shell = start(directory.toAbsolutePath());
    }

    private static @Nullable Process start(Path directory) {
        try {
            return new ProcessBuilder("/bin/sh", "-c", SCRIPT, "stcs-cleanup", directory.toString())
                    .redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start();
        } catch (IOException noShell) {
            return null;
        }
    }

    /** Stops the shell without deleting the directory. */
    @Override
    public void close() {
        if (shell != null) {
            shell.destroyForcibly();
        }
    }
}
