package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process that a test has started, and that does not outlive it. */
final class Program implements AutoCloseable {
    /** Only a process that hangs should reach this, however busy the machine is. */
    static final int LIMIT_MINUTES = 5;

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
        for (long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(LIMIT_MINUTES); System.nanoTime() < end; ) {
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

    /** Waits until standard output holds this many bytes. */
    void awaitOutput(long bytes) throws IOException, InterruptedException {
        long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(LIMIT_MINUTES);
        boolean ended = false;
        while (Files.size(out) < bytes && !ended && System.nanoTime() < end) {
            ended = process.waitFor(20, TimeUnit.MILLISECONDS);
        }
        assertThat(Files.size(out)).as(Files.readString(err)).isGreaterThanOrEqualTo(bytes);
    }

    /** Standard output so far, where it is not text. */
    byte[] output() throws IOException {
        return Files.readAllBytes(out);
    }

    Run await() throws IOException, InterruptedException {
        assertThat(process.waitFor(LIMIT_MINUTES, TimeUnit.MINUTES))
                .as("ends in time")
                .isTrue();
        return new Run(process.exitValue(), new String(output(), StandardCharsets.UTF_8), Files.readString(err));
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
