package org.stcs.replay.link;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.stcs.replay.Traces.float32;
import static org.stcs.replay.Traces.npy;
import static org.stcs.replay.Traces.ramp;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.Link;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.Documents;
import org.stcs.replay.file.OutputFile;

/** Unless a test says otherwise, M = 3, P = 4 and N = 5. */
class MatrixFileTest {
    @TempDir
    Path folder;

    private Link read(int antennas, String name, byte[] matrix) throws IOException {
        Files.write(folder.resolve(name), matrix);
        return read(antennas, name);
    }

    private Link read(int antennas, String name) throws IOException {
        String text = "antennas: %d\nsubcarriers: 4\ntraining_length: 3\npilot_matrix: %s".formatted(antennas, name);
        return LinkFile.read(Files.writeString(folder.resolve("link.yaml"), text));
    }

    private static byte[] complex(String shape, int values) {
        return npy(1, "<c8", false, shape, float32(ramp(0, 2 * values)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            5 | (3, 5)       | 1 | 15
            5 | (3, 1, 5)    | 1 | 15
            5 | (3, 4, 5)    | 1 | 60
            5 | (2, 3, 1, 5) | 2 | 30
            5 | (2, 3, 4, 5) | 2 | 120
            5 | (15,)        | 1 | 15
            5 | (60,)        | 1 | 60
            1 | (3, 1)       | 1 | 3
            1 | (3, 4)       | 1 | 12
            1 | (2, 3)       | 2 | 6
            1 | (2, 3, 4)    | 2 | 24
            """)
    void readsEachShapeAndWritesItBackInAFileOrInline(int antennas, String shape, int patterns, int values)
            throws IOException {
        Link link = read(antennas, "x.npy", complex(shape, values));
        assertThat(link).isEqualTo(Link.ofMatrix(antennas, 4, 3, patterns, ramp(0, 2 * values)));

        MatrixFile.write(link, OutputFile.create(folder.resolve("again.npy"), List.of()));
        assertThat(read(antennas, "again.npy")).isEqualTo(link);
        Path inline = Files.writeString(folder.resolve("inline"), Documents.toJson(LinkFile.toDocument(link)));
        assertThat(LinkFile.read(inline)).isEqualTo(link);
    }

    @Test
    void readsRawSamplesAndAnAxisOfIAndQ() throws IOException {
        Link expected = Link.ofMatrix(5, 4, 3, 1, ramp(0, 30));
        assertThat(read(5, "x.cf32", float32(ramp(0, 30)))).isEqualTo(expected);
        assertThat(read(5, "x.npy", npy(1, "<f4", false, "(3, 5, 2)", float32(ramp(0, 30)))))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"<f8, 8", "<i8, 8", "<i2, 2", "|u1, 1", "|b1, 1"})
    void realNumbersCountAtFaceValueInFortranOrderToo(String type, int bytes) throws IOException {
        ByteBuffer stored = ByteBuffer.allocate(15 * bytes).order(LITTLE_ENDIAN);
        float[] expected = new float[30];
        for (int slot = 0; slot < 3; slot++) {
            int antenna = slot + 2;
            expected[2 * (5 * slot + antenna)] = 1;
            if (type.equals("<f8")) {
                stored.putDouble(bytes * (3 * antenna + slot), 1);
            } else {
                stored.put(bytes * (3 * antenna + slot), (byte) 1);
            }
        }
        assertThat(read(5, "x.npy", npy(1, type, true, "(3, 5)", stored.array())))
                .isEqualTo(Link.ofMatrix(5, 4, 3, 1, expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (5, 3)       | 15  | it looks transposed
            (5, 4, 3)    | 60  | it looks transposed
            (3, 5, 4)    | 60  | it looks transposed
            (5, 1, 3, 2) | 30  | it looks transposed
            (4, 3, 5)    | 60  | it looks transposed, unless it holds patterns, which need (4, 3, 1, 5)
            (2, 3, 5)    | 30  | common to all subcarriers need (2, 3, 1, 5)
            (3, 6)       | 18  | (M, N) = (3, 5), (M, P, N) = (3, 4, 5) or (K, M, 1 or P, N)
            (3, 2, 5)    | 30  | or (K, M, 1 or P, N)
            ()           | 1   | or (K, M, 1 or P, N)
            (0, 3, 1, 5) | 0   | but is 0
            """)
    void aWrongShapeIsRefusedWithItsLikelyCause(String shape, int values, String ending) {
        assertThatThrownBy(() -> read(5, "x.npy", complex(shape, values)))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(folder.resolve("x.npy") + ": ")
                .hasMessageEndingWith(ending);
    }

    @Test
    void refusesWhatHoldsNoPilots() {
        float[] values = ramp(0, 30);
        values[21] = Float.NaN;
        assertThatThrownBy(() -> read(5, "x.npy", npy(1, "<c8", false, "(3, 5)", float32(values))))
                .hasMessageStartingWith(folder.resolve("x.npy") + ": pilot_matrix holds NaN");
        assertThatThrownBy(() -> read(5, "x.npy", npy(1, "<c8", false, "(3, 5)", new byte[120])))
                .hasMessageEndingWith("all zeros");
        assertThatThrownBy(() -> read(5, "x.npy", npy(1, "<U1", false, "(3, 5)", new byte[60])))
                .hasMessageContaining("type <U1");
        assertThatThrownBy(() -> read(5, "x.csv", new byte[] {'1', ',', '2'}))
                .hasMessageEndingWith("save it as npy, npz, MAT or HDF5");
        assertThatThrownBy(() -> read(5, "absent.npy"))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(folder.resolve("absent.npy") + ": ");
    }

    /** The file is all zeros, so reading it would give another refusal. */
    @Test
    void aMatrixThatIsTooLargeIsRefusedFromItsHeader() throws IOException {
        Path path = Files.write(folder.resolve("x.npy"), npy(1, "|i1", false, "(300000, 3, 4, 5)", new byte[0]));
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            file.setLength(file.length() + 300_000 * 60);
        }
        assertThatThrownBy(() -> read(5, "x.npy")).hasMessageStartingWith(path + ": pilot_matrix is too large");
    }

    private Link readAmong(Map<String, byte[]> arrays) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("x.npz")))) {
            for (Map.Entry<String, byte[]> array : arrays.entrySet()) {
                zip.putNextEntry(new ZipEntry(array.getKey() + ".npy"));
                zip.write(array.getValue());
            }
        }
        return read(5, "x.npz");
    }

    @Test
    void ofSeveralArraysTheNameOrElseTheShapeDecides() throws IOException {
        Link expected = Link.ofMatrix(5, 4, 3, 1, ramp(0, 30));
        byte[] common = complex("(3, 5)", 15);
        byte[] channels = complex("(3, 4, 5)", 60);
        assertThat(readAmong(Map.of("A", common, "y", complex("(3, 4)", 12)))).isEqualTo(expected);
        assertThat(readAmong(Map.of("X", common, "H", channels))).isEqualTo(expected);
        assertThatThrownBy(() -> readAmong(Map.of("A", common, "H", channels)))
                .hasMessageContaining("more than one array that fits");
        assertThatThrownBy(() -> readAmong(Map.of("X", complex("(5, 3)", 15), "H", channels)))
                .hasMessageEndingWith("it looks transposed");
    }
}
