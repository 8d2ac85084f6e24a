package org.stcs.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The programs that save and read files beside ours, and the trace that they are given. */
final class FilePeers {
    static final Path TRACE = Run.CAPTURES.resolve("markov.npy");
    static final Path TRUTH = Run.CAPTURES.resolve("markov.truth.npy");
    static final List<Object> LINK = List.of("--link", Run.CAPTURES.resolve("markov.link.json"));

    private FilePeers() {}

    static void needSciPyAndH5py() throws IOException, InterruptedException {
        Outside.needModules("scipy.io", "h5py");
    }

    /** The bytes of the file that a command writes, whose name comes last. */
    static byte[] written(Path folder, Object... command) throws IOException {
        Path path = folder.resolve("written.npy");
        Files.deleteIfExists(path);
        Run.stcs(List.of(Run.words(command)), path).succeeded();
        return Files.readAllBytes(path);
    }
}
