package org.stcs.replay;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.replay.file.BadInputException;

/** HDF5's rarer structures, and its limits. The scripts {@code save-hdf5*.py} make the files. */
class Hdf5Test {
    @TempDir
    static Path folder;

    @BeforeAll
    static void unpack() throws IOException {
        Saved.unpack("/saved-hdf5.zip", folder);
        Saved.unpack("/saved-hdf5-2.zip", folder);
        Saved.unpack("/saved-hdf5-filters.zip", folder);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "extensible_gaps",
                "extensible_pages",
                "fixed_pages",
                "named_type_earliest",
                "named_type_latest",
                "attributes_earliest",
                "attributes_latest",
                "long_group",
                "depth_16",
                "skipped_filter",
                "v4_compound",
                "v5_contiguous",
                "v5_single",
                "v5_fixed",
                "v5_extensible",
                "v5_tree",
                "complex_f32",
                "complex_f64_be",
                "complex_named_chunked"
            })
    void givesTheSameValues(String name) throws IOException {
        Traces.Played played = Traces.play(folder.resolve(name + ".h5"), Saved.LINK);
        assertThat(played.values()).isEqualTo(Traces.ramp(0, Saved.FLOATS));
        assertThat(played.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            depth_17     | groups are nested too deeply
            many_members | more than the limit of 10000 variables
            many_chunks  | more chunks than the limit of 1048576
            large_chunk  | the limit is 268435456
            """)
    void justPastALimitIsRefused(String name, String cause) {
        assertRefused(folder.resolve(name + ".h5"), cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            wrong_checksum | a chunk does not match its checksum
            long_chunk     | a chunk does not unpack to its 120 bytes
            missing_chunk  | it has 3 of its 4 chunks
            """)
    void aDamagedOrMissingChunkIsRefused(String name, String cause) {
        assertRefused(folder.resolve(name + ".h5"), cause);
    }

    @Test
    void complexNumbersInPolarFormAreRefused() throws IOException {
        // The type's first bytes, whose flags are changed to another form.
        assertRefused(patched("complex_f32", "[\1\0\0", 0, 0x035B), "not a real and an imaginary part");
    }

    @Test
    void aGroupsCountIsCheckedBeforeItsMembersAreRead() throws IOException {
        assertRefused(patched("long_group", "BTHD", 26, 10_001), "more than the limit of 10000 variables");
    }

    @ParameterizedTest
    @CsvSource({
        "extensible_gaps, EAIB",
        "extensible_gaps, EADB",
        "extensible_pages, EASB",
        "fixed_pages, FADB",
        "depth_16, OHDR"
    })
    void aChangedStructureFailsItsChecksum(String name, String signature) throws IOException {
        assertRefused(patched(name, signature, 14, 0x55555555), "Checksum mismatch");
    }

    @Test
    void structuresPastTheirLimitAreRefusedUnread() throws IOException {
        Path path = patched("attributes_earliest", "HEAP", 8, 128 << 20);
        try (RandomAccessFile sparse = new RandomAccessFile(path.toFile(), "rw")) {
            sparse.setLength(129 << 20);
        }
        assertRefused(path, "more than the limit of 128 MiB");
    }

    private static Path patched(String name, String signature, int offset, int value) throws IOException {
        byte[] bytes = Files.readAllBytes(folder.resolve(name + ".h5"));
        ByteBuffer.wrap(bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(new String(bytes, ISO_8859_1).indexOf(signature) + offset, value);
        return Files.write(folder.resolve(name + signature.hashCode()), bytes);
    }

    private static void assertRefused(Path path, String cause) {
        assertThatThrownBy(() -> Traces.play(path, Saved.LINK))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}
