package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Data and programs that are not ours. A test that lacks one skips, unless {@code stcs.shared.required} is set. */
final class Outside {
    static final String PYTHON = System.getProperty("stcs.python", "python3");

    private Outside() {}

    static Path shared(String name) {
        Path path = Path.of(System.getProperty("stcs.shared"), name);
        assumeTrue(!System.getProperty("stcs.shared").equals("none"), "the outside channel sets were declined");
        need(Files.exists(path), "the outside channel sets and their yardstick are not at " + path);
        return path;
    }

    /** Runs Python, which must have NumPy, and returns what it printed. */
    static String python(Object... arguments) throws IOException, InterruptedException {
        need(Numpy.INSTALLED, PYTHON + " with NumPy is not installed");
        return Run.program(PYTHON, "-B", List.of(arguments)).succeeded().out().strip();
    }

    /** Runs a program that is on the path, or is named in full, and returns what it printed. */
    static String program(String name, Object... arguments) throws IOException, InterruptedException {
        need(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(directory ->
                                Files.isExecutable(Path.of(directory).resolve(name))),
                name + " is not installed");
        return Run.program(name, List.of(Run.words(arguments))).succeeded().out();
    }

    static void need(boolean present, String reason) {
        if (Boolean.getBoolean("stcs.shared.required")) {
            assertThat(present).withFailMessage(reason).isTrue();
        }
        assumeTrue(present, reason);
    }

    private static final class Numpy {
        static final boolean INSTALLED = probe();

        private static boolean probe() {
            try {
                return Run.program(PYTHON, "-c", "import numpy").status() == 0;
            } catch (IOException | InterruptedException absent) {
                return false;
            }
        }
    }
}
