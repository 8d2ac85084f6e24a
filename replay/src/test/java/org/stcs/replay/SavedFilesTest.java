package org.stcs.replay;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.stcs.replay.file.BadInputException;

/** Files that NumPy, SciPy, h5py and Octave wrote: intact, truncated, and with false sizes in their headers. */
class SavedFilesTest {
    private static final int CUTS = 40;

    @TempDir
    static Path folder;

    static Set<String> names() throws IOException {
        return Saved.files().keySet();
    }

    @BeforeAll
    static void unpack() throws IOException {
        Saved.unpack("/saved.zip", folder);
    }

    @ParameterizedTest
    @MethodSource("names")
    void everyWayOfSavingGivesTheSameValues(String name) throws IOException {
        Traces.Played played = Traces.play(folder.resolve(name), Saved.LINK);
        assertThat(played.values()).isEqualTo(Traces.ramp(0, Saved.FLOATS));
        assertThat(played.warnings()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("names")
    void aCutFileIsRefusedOrGivesOnlyTrueValues(String name) throws IOException {
        byte[] whole = Files.readAllBytes(folder.resolve(name));
        Path path = folder.resolve("cut-" + name);
        for (int length = whole.length - 1; length >= 0; length -= whole.length / CUTS + 1) {
            Files.deleteIfExists(path);
            Files.write(path, Arrays.copyOf(whole, length));
            try {
                Traces.Played played = Traces.play(path, Saved.LINK);
                // Raw samples that were cut between two slots look like a complete file.
                boolean unseen = name.startsWith("raw") && length % (whole.length / 12) == 0;
                int floats = played.warnings().isEmpty() && !unseen ? Saved.FLOATS : played.values().length;
                assertThat(played.values()).as("cut at %d", length).isEqualTo(Traces.ramp(0, floats));
            } catch (BadInputException refusal) {
                assertThat(refusal).hasMessageStartingWith(path + ": ");
            }
        }
    }

    /** Writes {@code patch} at {@code offset} bytes from the first occurrence of {@code mark}. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            scipy.mat             | IM   | 6   | f0ffffff         | is cut short: it ends before byte 4294967416
            scipy.mat             | IM   | 30  | 00000070         | an element claims 1879048192 bytes
            scipy.mat             | IM   | 34  | ffffff7f         | 240 bytes of data type 7 do not make shape (2147483647, 3, 5)
            scipy_4.mat           | y    | -16 | ffffff7f         | is cut short
            octave_text.mat       | 5 3  | 4   | 3939393939393939 | is cut short
            numpy_compressed.npz  | rx   | 200 | 55               | damaged
            numpy.npz             | (4,  | 200 | 55               | does not match its checksum
            h5py_roomy.h5         | FAHD | 8   | ffffff7f         | an index claims 2147483647 entries
            h5py_growing.h5       | EAHD | 44  | ffffff7f         | an index claims 2147483647 entries
            h5py_growing_twice.h5 | BTHD | 26  | ffffff7f         | an index claims 2147483647 entries
            h5py_crowded.hdf5     | FRHP | 110 | ffff             | an index claims 65535 entries
            h5py_plain.h5         | HEAP | 8   | ffffff7f         | is cut short
            """)
    void aFalseClaimIsRefusedBeforeItIsActedOn(String name, String mark, int offset, String patch, String cause)
            throws IOException {
        byte[] bytes = Files.readAllBytes(folder.resolve(name));
        ByteBuffer.wrap(bytes)
                .put(
                        new String(bytes, ISO_8859_1).indexOf(mark) + offset,
                        HexFormat.of().parseHex(patch));
        Path path = Files.write(folder.resolve("false-" + name), bytes);
        assertThatThrownBy(() -> Traces.play(path, Saved.LINK))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aGroupTreeThatHoldsItselfIsRefused() throws IOException {
        byte[] bytes = Files.readAllBytes(folder.resolve("h5py_plain.h5"));
        int tree = new String(bytes, ISO_8859_1).indexOf("TREE");
        ByteBuffer.wrap(bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(tree + 5, (byte) 1)
                .putLong(tree + 32, tree);
        Path path = Files.write(folder.resolve("loop.h5"), bytes);
        assertThatThrownBy(() -> Traces.play(path, Saved.LINK)).hasMessageContaining("its structures form a loop");
    }

    @Test
    void aChunkTreeThatHoldsItselfIsRefused() throws IOException {
        byte[] bytes = Files.readAllBytes(folder.resolve("h5py_gzip.h5"));
        int tree = new String(bytes, ISO_8859_1).indexOf("TREE\1");
        ByteBuffer.wrap(bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(tree + 5, (byte) 1)
                .putLong(tree + 64, tree);
        Path path = Files.write(folder.resolve("chunk-loop.h5"), bytes);
        assertThatThrownBy(() -> Traces.play(path, Saved.LINK))
                .hasMessageEndingWith("no node of a chunk index begins at address " + tree);
    }

    @Test
    void wholeDoublesThatMatlabStoredAsIntegersAreNotScaled() throws IOException {
        ByteBuffer mat = ByteBuffer.allocate(256).put("MATLAB 5.0".getBytes(ISO_8859_1));
        mat.position(124).put("\1\0MI".getBytes(ISO_8859_1));
        // Big endian: a complex double of 3 x 2 named y, with bytes for its real parts and shorts for the others.
        for (int word :
                new int[] {14, 80, 6, 8, 0x806, 0, 5, 8, 3, 2, 0x10001, 'y' << 24, 2, 6, 0x010203C8, 0x05060000}) {
            mat.putInt(word);
        }
        mat.putInt(3)
                .putInt(12)
                .putShort((short) -300)
                .putInt(0)
                .putInt(0)
                .putShort((short) 7)
                .putInt(0);
        Path path = Files.write(folder.resolve("whole.mat"), Arrays.copyOf(mat.array(), mat.position()));
        assertThat(Traces.play(path, Traces.LINK).values()).containsExactly(1, -300, 200, 0, 2, 0, 5, 0, 3, 0, 6, 7);
    }
}
