package org.stcs.replay.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.stcs.replay.Traces.LINK;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import net.openhft.chronicle.bytes.Bytes;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptTailer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;
import org.stcs.receiver.wire.NativeDatagram;
import org.stcs.receiver.wire.StoredDatagrams.SourceCount;
import org.stcs.receiver.wire.sender.Address;
import org.stcs.receiver.wire.sender.AddressPattern;
import org.stcs.replay.Captures;
import org.stcs.replay.Traces;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.capture.CaptureRequest;
import org.stcs.replay.capture.PacketOptions;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.replay.file.BadInputException;

class JournalTest {
    private static final JournalHeader HEADER = new JournalHeader(
            LINK,
            new AssemblyRules(false, 7, 20, 30, 2),
            EstimatorSettings.defaults().withMaxIterations(3));

    @TempDir
    Path folder;

    private final Counters counters = new Counters();
    private final List<String> log = new CopyOnWriteArrayList<>();

    /** Datagram {@code i} holds slot {@code i} of stream 5, arrives at {@code 1000 i}, and is followed by a cut copy. */
    private void record(int slots, LongSupplier freeBytes) throws IOException, InterruptedException {
        try (Recorder recorder = Recorder.start(folder, HEADER, counters, log::add, freeBytes)) {
            NativeDatagram datagram = new NativeDatagram();
            for (int slot = 0; slot < slots; slot++) {
                datagram.begin(5, slot, 2, false);
                datagram.appendSlot(Traces.ramp(4 * slot, 4));
                recorder.onDatagram(1000L * slot, new Address(), datagram.buffer(), datagram.length());
                recorder.onDatagram(1000L * slot + 1, new Address(), datagram.buffer(), datagram.length() - 1);
            }
            recorder.finish(1_000_000_000);
        }
    }

    private void record(int slots) throws IOException, InterruptedException {
        record(slots, () -> Long.MAX_VALUE);
    }

    /** Checks every slot, and returns how many there were. */
    private static int readAll(Capture capture) throws IOException {
        float[] samples = new float[4];
        int count = 0;
        long last = -1;
        for (long slot = capture.next(samples); slot != Capture.END; slot = capture.next(samples), count++) {
            assertThat(slot).isGreaterThan(last);
            assertThat(new long[] {capture.stream(), capture.arrivalNanos()}).containsExactly(5, 1000 * slot);
            assertThat(samples).isEqualTo(Traces.ramp(4 * (int) slot, 4));
            last = slot;
        }
        return count;
    }

    private Path queueFile() throws IOException {
        return QueueFiles.in(folder).hourlyFiles().get(0);
    }

    @Test
    void givesBackEveryDatagramItsTimesAndTheRunsSettingsAcrossChunks() throws Exception {
        record(40_000);
        byte[] before = Files.readAllBytes(queueFile());
        try (Capture capture = Captures.open(folder, null)) {
            assertThat(readAll(capture)).isEqualTo(40_000);
            capture.rewind();
            assertThat(readAll(capture)).isEqualTo(40_000);
            assertThat(capture.arrivalNanos()).isEqualTo(1_000_000_000);
            assertThat(capture.warnings()).isEmpty();
            assertThat(capture.link()).isEqualTo(LINK);
            assertThat(capture.rules()).isEqualTo(HEADER.rules());
            assertThat(capture.settings().orElseThrow().maxIterations()).isEqualTo(3);
            capture.countDatagrams(counters);
        }
        assertThat(counters.get(Counter.MALFORMED_SHORT)).isEqualTo(40_000);
        assertThat(Arrays.equals(before, Files.readAllBytes(queueFile())))
                .as("reading changes nothing")
                .isTrue();
    }

    @Test
    void keepsTwoSendersApartAsTheLiveRunDid() throws Exception {
        Address[] sources = {new Address().setEthernet(1), new Address().setEthernet(2)};
        try (Recorder recorder = Recorder.start(folder, HEADER, counters, log::add)) {
            NativeDatagram datagram = new NativeDatagram();
            for (int sent = 0; sent < 40; sent++) {
                int slot = sent / 2 + 100 * (sent % 2);
                datagram.begin(5, slot, 2, false);
                datagram.appendSlot(Traces.ramp(4 * slot, 4));
                recorder.onDatagram(1000L * (sent / 2), sources[sent % 2], datagram.buffer(), datagram.length());
            }
        }
        try (Capture capture = Captures.open(folder, null)) {
            assertThat(readAll(capture)).isEqualTo(20);
            assertThat(capture.sources()).extracting(SourceCount::datagrams).containsExactly(20L, 20L);
            assertThat(capture.findings().get(0).finding().cure()).isEqualTo("--source 00:00:00:00:00:01");
        }
        PacketOptions second = new PacketOptions(
                "", AddressPattern.parse("00:00:00:00:00:02").orElseThrow(), "", PacketOptions.NONE.wire());
        try (Capture capture =
                Captures.openAnyLength(folder, new CaptureRequest(null, null, false, ReadOptions.NONE, second))) {
            assertThat(capture.next(new float[4])).isEqualTo(100);
        }
    }

    @Test
    void takesALaterVersionOnlyForALinkThatNeedsIt() throws IOException {
        Map<Link, Integer> versions = Map.of(
                LINK.withArray(2, 4).withPilotHopping(true).withPolarisations(1), 1,
                LINK.withSubcarrierPositions(new int[] {0, 1}), 1,
                LINK.withBlockPeriod(70), 3,
                Link.seeded(4, 2, 3, 1), 3);
        for (Map.Entry<Link, Integer> link : versions.entrySet()) {
            assertThat(new JournalHeader(link.getKey(), HEADER.rules(), HEADER.settings()).toJson(Instant.EPOCH))
                    .contains("\"version\": " + link.getValue());
        }
    }

    @Test
    void holdsAPilotMatrixOfManyMegabytes() throws Exception {
        Link link = Link.ofMatrix(4096, 2, 3, 100, Traces.ramp(0, 2 * 100 * 3 * 2 * 4096));
        Recorder.start(folder, new JournalHeader(link, HEADER.rules(), HEADER.settings()), counters, log::add)
                .close();
        try (Capture capture = Captures.open(folder, null)) {
            assertThat(capture.link()).isEqualTo(link);
            assertThat(capture.files()).contains(JournalDirectory.pilots(folder));
        }
    }

    @Test
    void leavesAFileWithTheNameOfItsPilotsAlone() throws IOException {
        Path own = Files.writeString(JournalDirectory.pilots(folder), "mine");
        assertThatThrownBy(() -> record(1)).hasMessageStartingWith(own + ": ");
        assertThat(own).hasContent("mine");
    }

    @Test
    void aReaderThatStopsEarlyIsNotToldThatTheJournalWasLeftOpen() throws Exception {
        record(3);
        try (Capture capture = Captures.open(folder, null)) {
            capture.next(new float[4]);
            assertThat(capture.warnings()).isEmpty();
        }
    }

    @Test
    void keepsOtherFilesAndRefusesToRecordOverAJournal() throws Exception {
        Path notes = Files.writeString(folder.resolve("notes.txt"), "mine");
        record(3);
        assertThatThrownBy(() -> record(9))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("holds a journal already");
        assertThat(Traces.read(folder, null)).hasSize(3);
        assertThat(notes).hasContent("mine");
        assertThatThrownBy(() -> JournalDirectory.prepare(notes)).hasMessageContaining("is a file");
    }

    @Tag("slow")
    @Test
    void aDiskThatFillsStopsTheRecordingOnceAndLeavesItReadable() throws Exception {
        AtomicInteger checks = new AtomicInteger();
        record(20_000, () -> checks.incrementAndGet() > 1 ? 1 << 20 : Long.MAX_VALUE);
        assertThat(log).singleElement().asString().contains("nearly full", "estimation goes on");
        long recorded = counters.get(Counter.DATAGRAMS_RECORDED);
        try (Capture capture = Captures.open(folder, null)) {
            assertThat(readAll(capture)).isPositive().isEqualTo((int) (recorded + 1) / 2);
            assertThat(capture.warnings()).singleElement().asString().contains((40_000 - recorded) + " datagrams were");
        }
    }

    @Test
    void aDiskThatIsFullFromTheStartGetsNothing() throws Exception {
        record(10, () -> 0);
        assertThat(log).singleElement().asString().contains("nearly full");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aRunOfSeveralHoursReadsAsChroniclesOwnTailerReadsIt() throws Exception {
        AtomicLong wallClock = new AtomicLong(1_800_000_000_000L);
        NativeDatagram datagram = new NativeDatagram();
        try (JournalWriter writer = new JournalWriter(folder, () -> Long.MAX_VALUE, wallClock::get)) {
            for (int length = 0; length <= 65_527; length += length < 100 ? 1 : 21_809) {
                datagram.buffer().putInt(0, length);
                writer.writeDatagram(length, datagram.buffer(), 0, length);
                wallClock.addAndGet(100_000);
            }
        }
        try (ChronicleQueue queue =
                        ChronicleQueue.singleBuilder(folder).readOnly(true).build();
                ExcerptTailer tailer = queue.createTailer();
                JournalReader reader = new JournalReader(folder)) {
            assertThat(reader.files).hasSizeGreaterThan(2);
            Bytes<?> excerpt = Bytes.allocateElasticOnHeap();
            while (tailer.readBytes(excerpt.clear())) {
                assertThat(reader.next()).isTrue();
                assertThat(reader.record.bytes).startsWith(excerpt.toByteArray());
            }
            assertThat(reader.record.payloadLength()).isEqualTo(65_527);
            assertThat(reader.next()).isFalse();
        }
    }

    @Test
    void aClockThatIsSetBackAndACompanionFromMacOsChangeNothing() throws Exception {
        AtomicLong wallClock = new AtomicLong(1_800_000_000_000L);
        int[] hourSteps = {-1, 2, -1, 0};
        try (JournalWriter writer = new JournalWriter(folder, () -> Long.MAX_VALUE, wallClock::get)) {
            for (int i = 0; i < hourSteps.length; i++) {
                wallClock.addAndGet(3_600_000L * hourSteps[i]);
                writer.writeDatagram(i + 1, new NativeDatagram().buffer(), 0, 8);
            }
        }
        Files.write(
                folder.resolve("._" + QueueFiles.in(folder).hourlyFiles().get(0).getFileName()),
                new byte[] {0, 5, 22, 7});
        List<Long> times = new ArrayList<>();
        try (JournalReader reader = new JournalReader(folder)) {
            while (reader.next()) {
                times.add(reader.record.nanos());
            }
        }
        assertThat(times).containsExactly(0L, 1L, 2L, 3L, 4L);
    }

    @Test
    void aCutFileGivesItsWholeRecordsAndAWarning() throws Exception {
        record(5000);
        for (int length : new int[] {500_001, 400_002, 10, 0}) {
            try (RandomAccessFile file = new RandomAccessFile(queueFile().toFile(), "rw")) {
                file.setLength(length);
            }
            try (Capture capture = Captures.open(folder, null)) {
                // A slot and its cut copy take 144 bytes, and the queue's first indexes 66 kB.
                assertThat(readAll(capture)).isBetween((length - 70_000) / 144, length / 144);
                assertThat(capture.warnings()).hasSize(1);
            }
        }
    }

    @Test
    void refusesAJournalWithNoDataOrOfALaterVersion() throws Exception {
        record(3);
        Files.delete(queueFile());
        assertThatThrownBy(() -> Traces.read(folder, null)).hasMessageContaining("none of its .cq4 files");
        Files.writeString(JournalDirectory.header(folder), "{\"version\": 99}");
        assertThatThrownBy(() -> Traces.read(folder, null)).hasMessageContaining("is a journal of version 99");
    }

    @Test
    @Tag("slow")
    void aChangedByteNeverGivesAWrongSlotOrALossInSilence() throws Exception {
        record(20);
        byte[] sound = Files.readAllBytes(queueFile());
        List<Integer> used = new ArrayList<>();
        for (int at = 0; at < sound.length; at++) {
            if (sound[at] != 0) {
                used.addAll(List.of(at, at + 1));
            }
        }
        Random random = new Random(1);
        int shortened = 0;
        try (RandomAccessFile file = new RandomAccessFile(queueFile().toFile(), "rw")) {
            for (int run = 0; run < Integer.getInteger("stcs.fuzz.runs", 3000) / 5; run++) {
                int at = used.get(random.nextInt(used.size()));
                file.seek(at);
                file.write(random.nextInt(256));
                try (Capture capture = Captures.open(folder, null)) {
                    if (readAll(capture) < 20) {
                        assertThat(capture.warnings()).as("byte %d", at).isNotEmpty();
                        shortened++;
                    }
                } catch (BadInputException refused) {
                    assertThat(refused).hasMessageStartingWith(folder.toString());
                }
                file.seek(at);
                file.write(sound[at]);
            }
        }
        assertThat(shortened).isPositive();
    }
}
