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
    static final long LIMIT_MINUTES = Await.LIMIT.toMinutes();

    final Process process;

    private final Path out = Files.createTempFile("stcs", ".out");
    private final Path err = Files.createTempFile("stcs", ".err");

    Program(Object... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(Run.words(command));
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        // NumPy's worker threads spin, which takes a core from the other processes of the test.
        builder.environment().put("OPENBLAS_NUM_THREADS", "1");
        process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    }

    /** Waits until standard error matches, and returns the first group. */
    String awaitLog(String pattern) throws IOException, InterruptedException {
        Pattern wanted = Pattern.compile(pattern);
        Await.until(
                pattern,
                () -> !process.isAlive()
                        || wanted.matcher(Files.readString(err)).find());
        String log = Files.readString(err);
        Matcher found = wanted.matcher(log);
        assertThat(found.find())
                .withFailMessage("never saw %s in: %s", pattern, log)
                .isTrue();
        return found.group(1);
    }

    /** Waits until standard output holds this many bytes. */
    void awaitOutput(long bytes) throws IOException, InterruptedException {
        Await.until(bytes + " bytes of output", () -> !process.isAlive() || Files.size(out) >= bytes);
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
        // The process that deletes an Aeron driver's directory must outlive its parent, and then ends by itself.
        process.descendants()
                .filter(child -> !child.info().commandLine().orElse("").contains("stcs-cleanup"))
                .forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
        Files.delete(out);
        Files.delete(err);
    }
}
