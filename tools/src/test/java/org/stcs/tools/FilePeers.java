package org.stcs.tools;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The programs that save and read files beside ours, and the trace that they are given. */
final class FilePeers {
    static final Path TRACE = Run.CAPTURES.resolve("markov.npy");
    static final Path TRUTH = Run.CAPTURES.resolve("markov.truth.npy");
    static final List<Object> LINK = List.of("--link", Run.CAPTURES.resolve("markov.link.json"));

    private FilePeers() {}

    /** Runs a program on the path, and returns what it printed. */
    static String run(String program, Object... arguments) throws IOException, InterruptedException {
        Outside.need(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(directory -> Files.isExecutable(Path.of(directory, program))),
                program + " is not installed");
        return Run.program(program, List.of(Run.words(arguments)))
                .succeeded()
                .out()
                .strip();
    }

    static void needSciPyAndH5py() throws IOException, InterruptedException {
        String probe = "from importlib.util import find_spec; print(all(map(find_spec, ['scipy', 'h5py'])))";
        Outside.need(Outside.python("-c", probe).equals("True"), "SciPy or h5py is not installed");
    }

    /** The bytes of the file that a command writes, whose name comes last. */
    static byte[] written(Path folder, Object... command) throws IOException {
        Path path = folder.resolve("written.npy");
        Files.deleteIfExists(path);
        Run.stcs(List.of(Run.words(command)), path).succeeded();
        return Files.readAllBytes(path);
    }
}
