package org.stcs.receiver.jvm;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Deletes a directory if this process is killed or crashes, when none of its own code can run. It is a shell that waits on
 * a pipe, which the kernel closes with the process. Where there is no shell, it does nothing.
 */
public final class DriverCleanup implements AutoCloseable {
    /** A terminal sends its signals to the shell too. */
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

    /** Dismisses it. The directory is left to its owner. */
    @Override
    public void close() {
        if (shell != null) {
            shell.destroyForcibly();
        }
    }
}
