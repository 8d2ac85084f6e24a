package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.stcs.tools.command.StcsCommand;

/** What a command printed, and how it ended. An argument that is a list stands for its entries. */
record Run(int status, String out, String err) {
    static final Path ROOT = Path.of(System.getProperty("stcs.root"));
    static final Path JVM_OPTIONS = ROOT.resolve("tools/src/main/jvm/jvm.options");
    static final Path CAPTURES = ROOT.resolve("captures");

    /** Runs stcs in this JVM. */
    static Run stcs(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = StcsCommand.run(words(arguments), new PrintWriter(out), new PrintWriter(err));
        return new Run(status, out.toString(), err.toString());
    }

    /** The start of a command line that runs stcs in a JVM of its own, as the launcher would. */
    static List<String> java(String... options) {
        return List.of(words(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:VMOptionsFile=" + JVM_OPTIONS,
                "-XX:+UseSerialGC",
                inheritedProperties(),
                List.of(options),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    }

    /** The settings of the warm-up and of publishing also hold for the JVMs that a test starts. */
    private static List<String> inheritedProperties() {
        return System.getProperties().stringPropertyNames().stream()
                .filter(name -> name.startsWith("stcs.warmup.") || name.startsWith("stcs.publish."))
                .map(name -> "-D" + name + "=" + System.getProperty(name))
                .toList();
    }

    /** Runs another program, for {@link Program#LIMIT_MINUTES} at most. */
    static Run program(Object... command) throws IOException, InterruptedException {
        try (Program program = new Program(command)) {
            return program.await();
        }
    }

    static String[] words(Object... arguments) {
        return Arrays.stream(arguments)
                .flatMap(argument -> argument instanceof List<?> list ? list.stream() : Stream.of(argument))
                .map(String::valueOf)
                .toArray(String[]::new);
    }

    Run succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    /** Standard output, which must be one JSON object and nothing else. */
    JsonNode json() throws IOException {
        return new ObjectMapper()
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .readTree(succeeded().out);
    }

    void assertRefused(String cause) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err).startsWith("stcs: ").contains(cause).hasLineCount(1);
    }
}
