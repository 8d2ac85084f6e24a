package org.stcs.tools.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.Link;
import org.stcs.replay.ArrayFiles;
import org.stcs.replay.capture.BlockWriter;

class OutputsTest {
    private static final Link LINK = Link.seeded(2, 1, 1, 1);

    private final List<String> said = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    @TempDir
    Path references;

    private Outputs outputs(boolean live) {
        return new Outputs(LINK, List.of(), live, said::add);
    }

    private Path file(String name) {
        return folder.resolve(name);
    }

    private static float[] row(int value) {
        return new float[] {value, 1, 2, -value};
    }

    private void assertHolds(String name, int... values) throws IOException {
        Path reference = references.resolve(name);
        try (BlockWriter writer = ArrayFiles.create(reference, List.of(), 1, 2)) {
            for (int value : values) {
                writer.append(row(value));
            }
            writer.commit();
        }
        assertThat(file(name)).hasSameBinaryContentAs(reference);
    }

    @Test
    void aLiveFileReplacesTheOlderOneAtTheStartAndIsWholeAfterEachRow() throws IOException {
        Files.writeString(file("h.npy"), "older");
        try (Outputs outputs = outputs(true)) {
            Output<float[]> out = outputs.estimates(file("h.npy"));
            Output<WeightsLog.Row> log = outputs.weightsLog(file("log"));
            assertThat(file("h.npy")).hasContent("older");
            assertThat(folder.toFile().list()).containsOnly("h.npy");
            outputs.begin();
            assertHolds("h.npy");
            out.append(0, row(7));
            log.append(3, new WeightsLog.Row().set(1, 2, 3, 4));
            assertHolds("h.npy", 7);
            assertThat(file("log")).hasContent("round,users,stream,block\n1,2,3,4\n");
        }
        assertHolds("h.npy", 7);
    }

    @Test
    void aLiveMatFileIsAnNpyFileUntilTheEndAndStaysPrivate() throws IOException {
        Files.setPosixFilePermissions(
                Files.writeString(file("h.mat"), "older"), PosixFilePermissions.fromString("rw-------"));
        try (Outputs outputs = outputs(true)) {
            Output<float[]> out = outputs.estimates(file("h.mat"));
            outputs.begin();
            out.append(0, row(7));
            out.append(0, row(8));
            assertThat(said).singleElement().asString().endsWith("its rows are in " + file("h.mat.npy"));
            assertThat(folder.toFile().list()).containsOnly("h.mat.npy");
            assertHolds("h.mat.npy", 7, 8);
            assertThat(Files.getPosixFilePermissions(file("h.mat.npy"))).hasSize(2);
            assertThat(outputs.finish()).isEmpty();
        }
        assertThat(folder.toFile().list()).containsOnly("h.mat");
        assertHolds("h.mat", 7, 8);
        assertThat(Files.getPosixFilePermissions(file("h.mat"))).hasSize(2);
    }

    @Test
    void ifTheMatFileCannotBeMadeItsRowsStayInTheNpyFile() throws IOException {
        Path other = Files.createDirectory(file("other"));
        Files.createSymbolicLink(file("h.mat"), Files.createFile(other.resolve("target")));
        try (Outputs outputs = outputs(true)) {
            Output<float[]> out = outputs.estimates(file("h.mat"));
            outputs.begin();
            out.append(0, row(7));
            Files.delete(other);
            assertThat(outputs.finish()).singleElement().satisfies(failure -> {
                assertThat(failure.error()).endsWith("its rows are in " + file("h.mat.npy"));
                assertThat(failure.unwrittenRows()).isZero();
            });
        }
        assertHolds("h.mat.npy", 7);
    }

    @ParameterizedTest
    @CsvSource({"true,npy", "true,mat", "false,npy", "false,mat"})
    void streamsBeyondTheOpenFilesKeepEveryRow(boolean live, String format) throws IOException {
        int streams = Output.MAX_OPEN + 3;
        try (Outputs outputs = outputs(live)) {
            Output<float[]> out = outputs.estimates(file("{stream}." + format));
            outputs.begin();
            for (int i = 0; i < 2 * streams; i++) {
                out.append(i % streams, row(i));
            }
            assertThat(folder.toFile().list()).allMatch(name -> name.startsWith(".") != live);
            assertThat(outputs.finish()).isEmpty();
        }
        assertThat(folder.toFile().list()).hasSize(streams);
        for (int stream = 0; stream < streams; stream++) {
            assertHolds(stream + "." + format, stream, stream + streams);
        }
    }

    @Test
    void silentStreamsGiveUpTheirDescriptorsAndMayComeBack() throws IOException {
        assumeTrue(new File("/proc/self/fd").isDirectory(), "descriptors cannot be listed");
        try (Outputs outputs = outputs(true)) {
            Output<float[]> out = outputs.estimates(file("{stream}.npy"));
            for (int stream = 0; stream < 100; stream++) {
                out.append(stream, row(1));
            }
            assertThat(descriptors()).isEqualTo(Output.MAX_OPEN);
            out.sweep();
            out.append(5, row(2));
            out.sweep();
            assertThat(descriptors()).isOne();
            out.append(6, row(3));
        }
        assertHolds("6.npy", 1, 3);
    }

    private int descriptors() throws IOException {
        int count = 0;
        for (File descriptor : new File("/proc/self/fd").listFiles()) {
            count += descriptor.getCanonicalPath().startsWith(folder.toRealPath() + "/") ? 1 : 0;
        }
        return count;
    }

    @Test
    void aFileThatIsDeletedOrReplacedStopsAloneAndAllItsRowsCount() throws IOException {
        try (Outputs outputs = outputs(true)) {
            Output<float[]> out = outputs.estimates(file("{stream}.npy"));
            for (int stream = 0; stream < 3; stream++) {
                out.append(stream, row(1));
            }
            Files.delete(file("0.npy"));
            Files.delete(file("1.npy"));
            Files.writeString(file("1.npy"), "another's ".repeat(100));
            out.sweep();
            assertThat(said).hasSize(2).allMatch(line -> line.contains("was deleted, moved or replaced"));
            for (int stream = 0; stream < 3; stream++) {
                out.append(stream, row(2));
            }
            assertThat(outputs.finish()).singleElement().satisfies(failure -> {
                assertThat(failure.files()).isEqualTo(2);
                assertThat(failure.unwrittenRows()).isEqualTo(4);
            });
        }
        assertThat(said).hasSize(2);
        assertThat(file("1.npy")).hasContent("another's ".repeat(100));
        assertHolds("2.npy", 1, 2);
    }

    @Test
    void streamsThatCanHaveNoFileAreCountedAndOnlyTheFirstAreLogged() throws IOException {
        Files.createDirectory(file("0"));
        try (Outputs outputs = outputs(true)) {
            Output<float[]> out = outputs.estimates(file("{stream}/h.npy"));
            for (int i = 0; i < 60; i++) {
                out.append(i % 30, row(i));
            }
            assertThat(said).hasSize(Output.MAX_LOGGED);
            assertThat(outputs.finish())
                    .containsExactly(new Output.Failure(
                            file("{stream}/h.npy"),
                            file("1/h.npy") + ": cannot be written: no such directory",
                            29,
                            58));
        }
    }

    @Test
    void aReplayThatLosesOneFileReplacesNone() throws IOException {
        Files.writeString(file("h.npy"), "older");
        Path gone = Files.createDirectory(file("gone"));
        try (Outputs outputs = outputs(false)) {
            Output<float[]> out = outputs.estimates(file("h.npy"));
            outputs.weights(gone.resolve("w.mat"));
            outputs.begin();
            out.append(0, row(1));
            Files.delete(gone.toFile().listFiles()[0].toPath());
            assertThatThrownBy(outputs::finish).hasMessageContaining("w.mat");
        }
        assertThat(file("h.npy")).hasContent("older");
        assertThat(folder.toFile().list()).containsOnly("h.npy", "gone");
    }
}
