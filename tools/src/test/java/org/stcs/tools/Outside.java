package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.stcs.tools.host.LibrarySettings;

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
        needNumpy();
        return Run.program(PYTHON, "-B", List.of(arguments)).succeeded().out().strip();
    }

    static void needNumpy() {
        need(Numpy.INSTALLED, PYTHON + " with NumPy is not installed");
    }

    /** Skips unless {@link #PYTHON} has these modules. */
    static void needModules(String... modules) throws IOException, InterruptedException {
        needNumpy();
        String names = String.join(", ", modules);
        need(works(PYTHON, "-B", "-c", "import " + names), PYTHON + " cannot import " + names);
    }

    /** The Python that GNU Radio was installed for, which need not be the path's. The first line of {@code grcc} names it. */
    static List<String> gnuRadioPython() throws IOException, InterruptedException {
        String first = new String(Files.readAllBytes(find("grcc")), StandardCharsets.ISO_8859_1).split("\\R", 2)[0];
        List<String> named =
                first.startsWith("#!") ? List.of(first.substring(2).strip().split("\\s+")) : List.of(PYTHON);
        String probe = "from gnuradio import gr, network; assert gr.api_version() == '10'";
        need(works(named, "-B", "-c", probe), "GNU Radio 3.10 is not installed for " + String.join(" ", named));
        return named;
    }

    static void needFonts() {
        need(LibrarySettings.prepareDrawing(), "Java has no fonts here");
    }

    /** Runs a program that is on the path, or is named in full, and returns what it printed. */
    static String program(String name, Object... arguments) throws IOException, InterruptedException {
        return Run.program(find(name), List.of(Run.words(arguments)))
                .succeeded()
                .out();
    }

    /** Skips unless the program is on the path, or is named in full. */
    static Path find(String name) {
        Optional<Path> found = Stream.of(
                        System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .map(directory -> Path.of(directory).resolve(name))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst();
        need(found.isPresent(), name + " is not installed");
        return found.orElseThrow();
    }

    /** Whether a program can be started, and succeeds. */
    static boolean works(Object... command) throws InterruptedException {
        try {
            return Run.program(command).status() == 0;
        } catch (IOException absent) {
            return false;
        }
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
                return works(PYTHON, "-c", "import numpy");
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                return false;
            }
        }
    }
}
