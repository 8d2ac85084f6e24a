package org.stcs.replay;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.file.ScratchFile;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Input just past each documented limit. Those of HDF5 and of link files are with their formats' tests. */
class LimitsTest {
    private static final String MAT5 = "MATLAB 5.0" + " ".repeat(114) + "\0\1IM";
    private static final String MAT5_SCALAR = bytes("0e000000 30000000 06000000 08000000 07000000 00000000"
            + "05000000 08000000 01000000 01000000 01000100 61000000 07000400 0000803f");
    private static final String PCAP = bytes("a1b2c3d4 0002 0004 0000000000000000 0000ffff 00000065");
    private static final String PCAPNG = bytes("0a0d0d0a 0000001c 1a2b3c4d 0001 0000 ffffffffffffffff 0000001c");
    private static final byte[] BLOCK = Traces.npy(1, "<c8", false, "(1, 3, 2)", Traces.float32(Traces.ramp(0, 12)));

    @TempDir
    Path folder;

    private static String bytes(String hex) {
        return new String(HexFormat.of().parseHex(hex.replace(" ", "")), ISO_8859_1);
    }

    private void assertRefused(String name, String content, String cause) throws IOException {
        assertRefused(name, content.getBytes(ISO_8859_1), cause);
    }

    private void assertRefused(String name, byte[] content, String cause) throws IOException {
        Path path = Files.write(folder.resolve(name), content);
        assertThatThrownBy(() -> Captures.open(path, Traces.LINK))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(path + ": ")
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({"10000, and 9992 more", "10001, more than the limit of 10000 variables"})
    @Tag("slow")
    void variables(int count, String cause) throws IOException {
        String mat4Scalar = bytes("0a000000 01000000 01000000 00000000 02000000 6100 0000803f");
        assertRefused("5.mat", MAT5 + MAT5_SCALAR.repeat(count), cause);
        assertRefused("4.mat", mat4Scalar.repeat(count), cause);
        assertRefused("text.mat", "# name: a\n# type: scalar\n1\n".repeat(count), cause);
    }

    @ParameterizedTest
    @CsvSource({"16, and type single", "17, structs are nested too deeply"})
    void structsInStructs(int depth, String cause) throws IOException {
        String inner = MAT5_SCALAR;
        for (int level = 0; level < depth; level++) {
            String body = bytes("06000000 08000000 02000000 00000000 05000000 08000000 01000000 01000000"
                            + "01000100 73000000 05000400 02000000 01000200 66000000")
                    + inner;
            inner = bytes("0e000000 %08x".formatted(Integer.reverseBytes(body.length()))) + body;
        }
        assertRefused("deep.mat", MAT5 + inner, cause);
    }

    @Test
    void membersOfATar() throws IOException {
        byte[] header = new byte[512];
        new TarArchiveEntry("a").writeEntryHeader(header);
        assertRefused("a.sigmf", new String(header, ISO_8859_1).repeat(10_001), "more than the limit of 10000 files");
    }

    /** The count in the zip's end record is refused before its directory is loaded. */
    @ParameterizedTest
    @CsvSource({"Never, 12", "Always, 66"})
    void membersOfAZip(Zip64Mode mode, int countBeforeEnd) throws IOException {
        Path path = folder.resolve("a.npz");
        try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(path)) {
            zip.setUseZip64(mode);
            zip.putArchiveEntry(new ZipArchiveEntry("y.npy"));
            zip.write(BLOCK);
            zip.closeArchiveEntry();
        }
        assertThat(Traces.read(path, Traces.LINK)).containsExactlyEntriesOf(Traces.rampSlots(0, 1, 2));
        ByteBuffer zip = ByteBuffer.wrap(Files.readAllBytes(path)).order(ByteOrder.LITTLE_ENDIAN);
        zip.putChar(zip.limit() - countBeforeEnd, (char) 10_001);
        assertRefused("a.npz", zip.array(), "more than the limit of 10000 files");
    }

    @Test
    void users() throws IOException {
        byte[] most = Traces.npy(1, "<c8", false, "(1024, 1, 3, 2)", new byte[1024 * 48]);
        try (Capture capture = Captures.open(Files.write(folder.resolve("most.npy"), most), Traces.LINK)) {
            assertThat(capture.users()).isEqualTo(1024);
        }
        assertRefused(
                "a.npy",
                Traces.npy(1, "<c8", false, "(1025, 1, 3, 2)", new byte[1025 * 48]),
                "1025 users; the limit is 1024");
        Files.write(folder.resolve("a.sigmf-data"), new byte[1025 * 48]);
        assertRefused(
                "a.sigmf-meta",
                "{global: {'core:datatype': 'cf32_le', 'core:num_channels': 1025}}",
                "1025 users; the limit is 1024");
    }

    @Test
    void anNpyHeader() throws IOException {
        assertRefused(
                "a.npy", "\u0093NUMPY" + bytes("0100 1127") + " ".repeat(10_001), "10001 bytes; the limit is 10000");
    }

    @Test
    void sigmfMetadata() throws IOException {
        assertRefused("a.sigmf-meta", new byte[(64 << 20) + 1], "the limit of 64 MiB");
    }

    @Test
    void anXzDictionary() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (XZOutputStream xz = new XZOutputStream(packed, new LZMA2Options(0))) {
            xz.write(BLOCK);
        }
        // The first block's header has the dictionary's size, here 96 MiB, and then its own checksum.
        ByteBuffer xz = ByteBuffer.wrap(packed.toByteArray())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(16, (byte) 29);
        CRC32 sum = new CRC32();
        sum.update(xz.array(), 12, 8);
        assertRefused("a.npy.xz", xz.putInt(20, (int) sum.getValue()).array(), "the limit of 64 MiB");
    }

    @Test
    void roomToUnpack() throws IOException {
        try (InputFile file = InputFile.open(Files.write(folder.resolve("a"), BLOCK))) {
            assertThatThrownBy(() -> new ScratchFile(file, 1L << 60))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("has room for");
        }
    }

    @Test
    void aPacket() throws IOException {
        assertRefused(
                "a.pcap",
                PCAP + bytes("0000000000000000 00040001 00040001"),
                "262145 bytes, where the limit is 262144");
    }

    @ParameterizedTest
    @CsvSource({"4096, has no UDP", "4097, one interface more than the limit of 4096"})
    void interfaces(int count, String cause) throws IOException {
        assertRefused(
                "a.pcapng",
                PCAPNG + bytes("00000001 00000014 0001 0000 00000000 00000014").repeat(count),
                cause);
    }

    @Test
    void aLaterVersionOfPcapng() throws IOException {
        assertRefused("a.pcapng", PCAPNG.replace("M\0\1", "M\0\2"), "version 2 of pcapng");
    }

    @Test
    void destinations() throws IOException {
        byte[] record = bytes(
                        "0000000000000000 0000001c 0000001c 4500001c 00000000 40110000 0a000001 00000000 0001 1388 0008 0000")
                .getBytes(ISO_8859_1);
        ByteBuffer file =
                ByteBuffer.allocate(PCAP.length() + 131_073 * record.length).put(PCAP.getBytes(ISO_8859_1));
        for (int address = 0; file.hasRemaining(); address++) {
            file.put(record).putInt(file.position() - 12, address);
        }
        assertRefused("a.pcap", file.array(), "more than 131072 destinations");
    }
}
