package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process that a test has started, and that does not outlive it. */
final class Program implements AutoCloseable {
    final Process process;

    private final Path out = Files.createTempFile("stcs", ".out");
    private final Path err = Files.createTempFile("stcs", ".err");

    Program(Object... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(Run.words(command));
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    }

    /** Waits until standard error matches, and returns the first group. */
    String awaitLog(String pattern) throws IOException, InterruptedException {
        for (long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(1); System.nanoTime() < end; ) {
            boolean ended = process.waitFor(20, TimeUnit.MILLISECONDS);
            Matcher found = Pattern.compile(pattern).matcher(Files.readString(err));
            if (found.find()) {
                return found.group(1);
            }
            if (ended) {
                break;
            }
        }
        throw new AssertionError("never saw " + pattern + " in: " + Files.readString(err));
    }

    Run await() throws IOException, InterruptedException {
        assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("ends in time").isTrue();
        return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    @Override
    public void close() throws IOException {
        // A janitor ends by itself, once it has cleaned up.
        process.descendants()
                .filter(child -> !child.info().commandLine().orElse("").contains("stcs-janitor"))
                .forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
        Files.delete(out);
        Files.delete(err);
    }
}
