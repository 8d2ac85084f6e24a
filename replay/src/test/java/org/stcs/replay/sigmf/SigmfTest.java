package org.stcs.replay.sigmf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.stcs.replay.Traces.LINK;
import static org.stcs.replay.Traces.float32;
import static org.stcs.replay.Traces.ramp;
import static org.stcs.replay.Traces.rampSlots;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.Link;
import org.stcs.replay.Captures;
import org.stcs.replay.ChannelFile;
import org.stcs.replay.Traces;
import org.stcs.replay.capture.Axis;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.capture.CaptureRequest;
import org.stcs.replay.capture.PacketOptions;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.OutputFile;

class SigmfTest {
    static final String CF32 = "'core:datatype': 'cf32_le'";

    @TempDir
    Path folder;

    private Path save(String global, String captures, byte[]... pieces) throws IOException {
        return save(folder, global, captures, pieces);
    }

    static Path save(Path folder, String global, String captures, byte[]... pieces) throws IOException {
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        List.of(pieces).forEach(data::writeBytes);
        Files.write(folder.resolve("a.sigmf-data"), data.toByteArray());
        String meta = "{'global': {'core:version': '1.2.0', %s}, 'captures': [%s], 'annotations': []}";
        return Files.writeString(
                folder.resolve("a.sigmf-meta"), meta.formatted(global, captures).replace('\'', '"'));
    }

    private Path write() throws IOException {
        SigmfFiles files = SigmfFiles.of(folder.resolve("run.1"));
        try (SigmfWriter writer = new SigmfWriter(
                OutputFile.create(files.meta(), List.of()),
                OutputFile.create(files.data(), List.of()),
                LINK,
                "\"q\"")) {
            writer.append(ramp(0, 12));
            writer.append(ramp(12, 12));
            writer.commit();
        }
        return files.data();
    }

    @ParameterizedTest
    @ValueSource(strings = {"run.1", "run.1.sigmf-", "run.1.sigmf-meta", "run.1.sigmf-data"})
    void whatIsWrittenCarriesItsLinkAndOpensByAnyOfItsNames(String name) throws IOException {
        write();
        assertThat(Traces.read(folder.resolve(name), null)).containsExactlyEntriesOf(rampSlots(0, 1, 2, 3, 4, 5));
    }

    @Test
    void channelsMayBeReceiveAntennasUnlessTheirNumberIsAmbiguous() throws IOException {
        float[] stored = new float[36];
        for (int value = 0; value < 18; value++) {
            int slot = value / 6;
            int antenna = value / 2 % 3;
            System.arraycopy(ramp(2 * value, 2), 0, stored, 2 * (6 * slot + 3 * (value % 2) + antenna), 2);
        }
        Path path = save(CF32 + ", 'core:num_channels': 3", "", float32(stored));
        assertThat(Traces.play(path, LINK.withReceiveAntennas(3)).values()).isEqualTo(ramp(0, 36));
        assertThatThrownBy(() -> Traces.read(path, Link.seeded(8, 3, 2, 1).withReceiveAntennas(3)))
                .hasMessageEndingWith("must be samples,users or samples,receive_antennas or slots,subcarriers");
    }

    @Test
    @Tag("slow")
    void carriesAPilotMatrixOfUpTo32MebibytesAndRefusesALargerOneAtOnce() throws IOException {
        SigmfFiles files = SigmfFiles.of(folder.resolve("large"));
        Link largest = Link.ofMatrix(1024, 4096, 1, 1, ramp(0, 1 << 23));
        try (OutputFile meta = OutputFile.create(files.meta(), List.of());
                OutputFile data = OutputFile.create(files.data(), List.of())) {
            assertThatThrownBy(() ->
                            new SigmfWriter(meta, data, Link.ofMatrix(1025, 4096, 1, 1, ramp(0, 1025 << 13)), ""))
                    .hasMessageStartingWith(files.meta() + ": cannot carry a pilot matrix of more than 32 MiB");
            SigmfWriter writer = new SigmfWriter(meta, data, largest, "");
            writer.append(ramp(0, 2 * 4096));
            writer.commit();
        }
        try (Capture capture = Captures.open(files.meta(), null)) {
            assertThat(capture.link()).isEqualTo(largest);
        }
    }

    @Test
    void theChecksumCatchesACutBetweenBlocks() throws IOException {
        Path data = Files.write(write(), float32(ramp(0, 12)));
        assertThatThrownBy(() -> Traces.read(data, null)).hasMessageContaining("does not match the core:sha512");
    }

    @Test
    void aGivenLinkMayChangeThePilotsButNotTheShape() throws IOException {
        Path data = write();
        assertThat(Traces.read(data, Link.seeded(8, 2, 3, 9))).hasSize(6);
        assertThatThrownBy(() -> Traces.read(data, Link.seeded(8, 3, 2, 1))).hasMessageContaining("was recorded with");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cf32_be", "cf64_le", "ci32_le", "ci16_le", "ci16_be", "cu32_be", "cu16_le", "ci8", "cu8", "cf32",
                "ci16"
            })
    void everySampleTypeHasAFullScaleOfOne(String datatype) throws IOException {
        int bytes = Integer.parseInt(datatype.replaceAll("\\D", "")) / 8;
        ByteOrder order = datatype.endsWith("be") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        Path meta = save(
                "'core:datatype': '" + datatype + "'",
                "",
                Traces.encode(ramp(0, 12), datatype.charAt(1), bytes, order));
        assertThat(Traces.read(meta, LINK)).containsExactlyEntriesOf(rampSlots(0, 1, 2));
    }

    @ParameterizedTest
    @CsvSource({"0,0", "1000,1000", "1000,0"})
    void skipsHeadersAndTrailerEvenInMidSlot(int offset, int first) throws IOException {
        Path meta = save(
                CF32 + ", 'core:trailing_bytes': 3, 'core:dataset': 'a.dat', 'core:offset': " + offset,
                "{'core:sample_start': %d, 'core:header_bytes': 5}, {'core:sample_start': %d, 'core:header_bytes': 7}"
                        .formatted(first, first + 3),
                new byte[5],
                float32(ramp(0, 6)),
                new byte[7],
                float32(ramp(6, 6)),
                new byte[3]);
        Files.move(folder.resolve("a.sigmf-data"), folder.resolve("a.dat"));
        assertThat(Traces.read(meta, LINK)).containsExactlyEntriesOf(rampSlots(0, 1, 2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'core:sample_start': 0}                           | 7
            {'core:sample_start': 0, 'core:global_index': 500} | 507
            """)
    void aJumpInTheGlobalIndexLosesJustTheSlotsThatItTouches(String first, int resumed) throws IOException {
        Path meta = save(
                CF32,
                first + ", {'core:sample_start': 3, 'core:global_index': " + resumed + "}",
                float32(ramp(0, 6)),
                float32(ramp(14, 10)));
        assertThat(Traces.read(meta, LINK)).containsExactlyEntriesOf(rampSlots(0, 4, 5));
    }

    @Test
    void aGlobalIndexThatIsLeftOutCountsTheOffsetIn() throws IOException {
        Path meta = save(
                CF32 + ", 'core:offset': 1000",
                "{'core:sample_start': 1000}, {'core:sample_start': 1003, 'core:global_index': 1007}",
                float32(ramp(0, 6)),
                float32(ramp(14, 10)));
        assertThat(Traces.read(meta, LINK)).containsExactlyEntriesOf(rampSlots(0, 4, 5));
    }

    @Test
    void ofATarThatWasUpdatedTheLaterDatasetCountsAndALinkIsNone() throws IOException {
        byte[] meta = Files.readAllBytes(save(CF32, ""));
        Path path = folder.resolve("updated.sigmf");
        String base = "a-name-too-long-for-a-header/".repeat(5) + "a.sigmf-";
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(Files.newOutputStream(path))) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_GNU);
            put(tar, new TarArchiveEntry(base + "meta"), meta);
            put(tar, new TarArchiveEntry(base + "data"), float32(ramp(40, 12)));
            put(tar, new TarArchiveEntry(base + "data"), float32(ramp(0, 12)));
            put(tar, new TarArchiveEntry("latest.sigmf-meta", TarArchiveEntry.LF_SYMLINK), new byte[0]);
        }
        assertThat(Traces.read(path, LINK)).containsExactlyEntriesOf(rampSlots(0, 1, 2));
    }

    private static void put(TarArchiveOutputStream tar, TarArchiveEntry entry, byte[] content) throws IOException {
        entry.setSize(content.length);
        tar.putArchiveEntry(entry);
        tar.write(content);
        tar.closeArchiveEntry();
    }

    @Test
    void aDatasetNameThatTheSystemCannotSpellIsRefused() throws IOException {
        // No locale can encode an unpaired surrogate in a file name.
        Path meta = save(CF32 + ", 'core:dataset': '\\ud800.dat'", "");
        assertThatThrownBy(() -> Traces.read(meta, LINK))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("which this system cannot spell");
    }

    @Test
    void channelsNameBothFilesOfTheirPair() throws IOException {
        Path meta = save(CF32, "", new byte[8 * 2 * 8]);
        try (ChannelFile channels = ChannelFile.open(folder.resolve("a"), LINK)) {
            assertThat(channels.files()).containsExactly(meta, folder.resolve("a.sigmf-data"));
        }
    }

    @Test
    void withAChannelForEachSubcarrierASampleIsASlot() throws IOException {
        Path meta = save(
                CF32 + ", 'core:num_channels': 2",
                "{'core:sample_start': 0}, {'core:sample_start': 2, 'core:global_index': 5}",
                float32(ramp(0, 8)),
                float32(ramp(20, 4)));
        assertThat(Traces.read(meta, LINK)).containsExactlyEntriesOf(rampSlots(0, 1, 5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'core:trailing_bytes': 56  | "" | 48 | is cut short
            'core:trailing_bytes': -8  | "" | 48 | core:trailing_bytes must be zero or more
            'core:num_channels': 0     | "" | 48 | core:num_channels must be from 1
            'core:dataset': '../x'     | "" | 48 | must name a file in the same directory
            'core:dataset': 'gone'     | "" | 48 | gone: no such file
            'core:extensions': [{'name': 'zip', 'optional': false}] | "" | 48 | needs the SigMF extension 'zip'
            'core:extensions': [{'name': 'stcs', 'version': '2.0.0'}] | "" | 48 | version 2.0.0 of the stcs extension
            'x:y': 1 | {'core:sample_start': 9}                           | 48 | a capture starts at sample 9 of 6
            'x:y': 1 | {'core:sample_start': 2}, {'core:sample_start': 1} | 48 | not sorted
            'x:y': 1 | {}, {'core:sample_start': 4, 'core:global_index': 2} | 48 | core:global_index goes back
            """)
    void refusesWithTheCause(String global, String captures, int bytes, String cause) throws IOException {
        Path meta = save(CF32 + ", " + global, captures, new byte[bytes]);
        assertThatThrownBy(() -> Traces.read(meta, LINK))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rf32_le", "rf32", "cf16_le"})
    void refusesRealSamplesAndUnknownTypes(String datatype) throws IOException {
        Path meta = save("'core:datatype': '" + datatype + "'", "", new byte[48]);
        assertThatThrownBy(() -> Traces.read(meta, LINK)).hasMessageEndingWith("but is " + datatype);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void eachUserIsAChannelEvenIfThereAreAsManyAsSubcarriers(int users) throws IOException {
        SigmfFiles files = SigmfFiles.of(folder.resolve("users"));
        try (SigmfWriter writer = new SigmfWriter(
                OutputFile.create(files.meta(), List.of()),
                OutputFile.create(files.data(), List.of()),
                LINK,
                "",
                users)) {
            for (int turn = 0; turn < 2 * users; turn++) {
                writer.append(ramp(24 * (turn % users) + 12 * (turn / users), 12));
            }
            writer.commit();
        }
        assertThat(Files.readAllBytes(files.data()))
                .startsWith(float32(ramp(0, 2)))
                .containsSequence(float32(ramp(24, 2)));
        Traces.assertUsersTakeTurns(files.meta(), users, 6);
    }

    @Test
    void oneOfSeveralRecordingsInAnArchiveIsChosenByName() throws IOException {
        Path path = folder.resolve("two.sigmf");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(path))) {
            for (int first : new int[] {0, 40}) {
                zip.putNextEntry(new ZipEntry("two/from" + first + ".sigmf-meta"));
                zip.write(Files.readAllBytes(save(CF32, "")));
                zip.putNextEntry(new ZipEntry("two/from" + first + ".sigmf-data"));
                zip.write(float32(ramp(first, 12)));
            }
        }
        assertThatThrownBy(() -> Traces.read(path, LINK))
                .hasMessageEndingWith("'two/from0', 'two/from40'; choose one with --variable NAME");
        assertThat(firstSlot(path, new ReadOptions("--", "from40", List.of(), "")))
                .isEqualTo(ramp(40, 4));
    }

    @Test
    void namedAxesMakeAsManyChannelsAsSubcarriersUsers() throws IOException {
        Path meta = save(CF32 + ", 'core:num_channels': 2", "", float32(ramp(0, 24)));
        assertThat(firstSlot(meta, new ReadOptions("--", "", List.of(Axis.SAMPLES, Axis.USERS), "")))
                .startsWith(ramp(0, 2))
                .endsWith(ramp(4, 2));
    }

    private static float[] firstSlot(Path path, ReadOptions options) throws IOException {
        try (Capture capture =
                Captures.openWholeBlocks(path, new CaptureRequest(LINK, null, false, options, PacketOptions.NONE))) {
            float[] slot = new float[4];
            capture.next(slot);
            return slot;
        }
    }

    @Test
    void asksForALinkIfThereIsNone() throws IOException {
        Path meta = save(CF32, "", new byte[48]);
        assertThatThrownBy(() -> Traces.read(meta, null)).hasMessageEndingWith("give --link FILE");
    }
}
