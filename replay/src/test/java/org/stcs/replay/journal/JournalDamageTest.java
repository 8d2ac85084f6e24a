package org.stcs.replay.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stcs.replay.Traces.LINK;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;
import org.stcs.receiver.wire.NativeDatagram;
import org.stcs.receiver.wire.sender.Address;
import org.stcs.replay.Captures;
import org.stcs.replay.Traces;
import org.stcs.replay.capture.Capture;

/** Journals that were damaged, copied or deleted. */
class JournalDamageTest {
    private static final JournalHeader HEADER =
            new JournalHeader(LINK, AssemblyRules.network(LINK), EstimatorSettings.defaults());
    private static final int SLOTS_AN_HOUR = 10;
    private static final int SLOTS = 3 * SLOTS_AN_HOUR;

    @TempDir
    Path folder;

    private final NativeDatagram datagram = new NativeDatagram();
    private final List<String> warnings = new ArrayList<>();

    private NativeDatagram slot(int index) {
        datagram.begin(0, index, 2, false);
        datagram.appendSlot(Traces.ramp(4 * index, 4));
        return datagram;
    }

    /** Slot {@code i} arrives after {@code i} seconds. Returns the three files. */
    private List<Path> recordThreeHours(Path directory, long startMillis) throws IOException {
        AtomicLong wallClock = new AtomicLong(startMillis);
        JournalDirectory.createHeader(directory, HEADER);
        try (JournalWriter writer = new JournalWriter(directory, () -> Long.MAX_VALUE, wallClock::get)) {
            for (int index = 0; index < SLOTS; index++) {
                wallClock.set(startMillis + index / SLOTS_AN_HOUR * 3_600_000L);
                writer.writeDatagram(index * 1_000_000_000L, slot(index).buffer(), 0, datagram.length());
            }
            writer.writeEnd(SLOTS * 1_000_000_000L, SLOTS);
        }
        return QueueFiles.in(directory).hourlyFiles();
    }

    private List<Path> recordThreeHours() throws IOException {
        return recordThreeHours(folder, 1_800_000_000_000L);
    }

    private List<Long> slots() throws IOException {
        List<Long> slots = new ArrayList<>();
        float[] samples = new float[4];
        try (Capture capture = Captures.open(folder, null)) {
            for (long slot = capture.next(samples); slot != Capture.END; slot = capture.next(samples)) {
                assertThat(samples).isEqualTo(Traces.ramp(4 * (int) slot, 4));
                slots.add(slot);
            }
            warnings.clear();
            warnings.addAll(capture.warnings());
        }
        return slots;
    }

    private static List<Long> allBut(long from, long to) {
        return LongStream.range(0, SLOTS)
                .filter(slot -> slot < from || slot >= to)
                .boxed()
                .toList();
    }

    /** Where that slot's datagram begins. */
    private int find(byte[] file, int index) {
        byte[] wanted = new byte[slot(index).length()];
        datagram.buffer().getBytes(0, wanted);
        int at = 0;
        while (!Arrays.equals(file, at, at + wanted.length, wanted, 0, wanted.length)) {
            at++;
        }
        return at;
    }

    @ParameterizedTest
    @ValueSource(ints = {-20, -16, -12, -10, -1, 0, 47})
    void aFlippedBitCostsItsOwnRecordAndNamesItsFile(int offset) throws IOException {
        Path first = recordThreeHours().get(0);
        byte[] bytes = Files.readAllBytes(first);
        bytes[find(bytes, 4) + offset] ^= 0x40;
        Files.write(first, bytes);
        assertThat(slots()).isEqualTo(allBut(4, 5));
        assertThat(warnings).hasSize(2);
        assertThat(warnings.get(0)).startsWith(first + ": ").contains("from 3.000000 s into the run to 5.000000 s");
        assertThat(warnings.get(1)).contains("1 datagrams were heard");
    }

    @Tag("slow")
    @Test
    void damageToTheQueuesOwnFramingCostsNothing() throws IOException {
        Path second = recordThreeHours().get(1);
        byte[] bytes = Files.readAllBytes(second);
        int word = find(bytes, 14) - JournalRecord.HEADER_BYTES - Integer.BYTES;
        Arrays.fill(bytes, word, word + Integer.BYTES, (byte) 0);
        Files.write(second, bytes);
        assertThat(slots()).isEqualTo(allBut(0, 0));
        assertThat(warnings).isEmpty();
    }

    @Test
    void aStretchOfZerosIsNotTakenForTheEnd() throws IOException {
        Path second = recordThreeHours().get(1);
        byte[] bytes = Files.readAllBytes(second);
        Arrays.fill(bytes, 0, find(bytes, 16), (byte) 0);
        Files.write(second, bytes);
        assertThat(slots()).isEqualTo(allBut(10, 17));
        assertThat(warnings.get(0)).startsWith(second + ": ");
    }

    @Test
    void aCutFileDoesNotHideTheLaterOnes() throws IOException {
        Path first = recordThreeHours().get(0);
        byte[] bytes = Files.readAllBytes(first);
        Files.write(first, Arrays.copyOf(bytes, find(bytes, 6)));
        assertThat(slots()).isEqualTo(allBut(6, 10));
        assertThat(warnings.get(0)).startsWith(first + ": ").contains("from 5.000000 s into the run to its end");
    }

    @ParameterizedTest
    @ValueSource(strings = {"%s (1).cq4", "Copy of %s.cq4", "%s - Copy.cq4", "%s 2.cq4"})
    void aCopyIsReadOnlyWhereItsOriginalIsGone(String name) throws IOException {
        Path second = recordThreeHours().get(1);
        Path copy =
                folder.resolve(name.formatted(second.getFileName().toString().replace(".cq4", "")));
        Files.copy(second, copy);
        assertThat(slots()).isEqualTo(allBut(0, 0));
        assertThat(warnings).singleElement().asString().startsWith(copy + ": ");
        Files.delete(second);
        assertThat(slots()).isEqualTo(allBut(0, 0));
        assertThat(warnings).isEmpty();
    }

    @Test
    void aFileOfAnotherRunIsNamedAndNotRead(@TempDir Path other) throws IOException {
        recordThreeHours();
        Path foreign = recordThreeHours(other, 1_900_000_000_000L).get(0);
        Path ignored = Files.copy(foreign, folder.resolve(foreign.getFileName()));
        assertThat(slots()).isEqualTo(allBut(0, 0));
        assertThat(warnings).singleElement().asString().startsWith(ignored + ": begins another run");
    }

    @Test
    @Tag("slow")
    void aJournalThatIsDeletedWhileRecordingSaysSoAndCountsNothing() throws Exception {
        Counters counters = new Counters();
        BlockingQueue<String> log = new LinkedBlockingQueue<>();
        try (Recorder recorder = Recorder.start(folder, HEADER, counters, log::add)) {
            recorder.onDatagram(1, new Address(), slot(0).buffer(), datagram.length());
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            assertThat(log.poll(1, TimeUnit.MINUTES)).contains("recording stopped", "deleted");
            recorder.onDatagram(2, new Address(), slot(1).buffer(), datagram.length());
            recorder.finish(3);
            assertThat(recorder.warnings()).singleElement().asString().contains("2 datagrams were not recorded");
        }
        assertThat(counters.get(Counter.DATAGRAMS_RECORDED)).isZero();
        assertThat(log).isEmpty();
    }
}
