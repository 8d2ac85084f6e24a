package org.stcs.tools;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.counters.Counters;
import org.stcs.receiver.wire.NativeDatagram;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.receiver.wire.sender.Address;
import org.stcs.replay.journal.JournalDirectory;
import org.stcs.replay.journal.JournalHeader;
import org.stcs.replay.journal.Recorder;

class InspectTest {
    @Test
    void findsLengthPowerAndGaps(@TempDir Path folder) throws IOException {
        ByteBuffer data = ByteBuffer.allocate(10 * 8).order(ByteOrder.LITTLE_ENDIAN);
        while (data.hasRemaining()) {
            data.putFloat(3).putFloat(data.position() == 4 ? Float.NaN : 4);
        }
        Files.write(folder.resolve("a.sigmf-data"), data.array());
        Path meta = Files.writeString(folder.resolve("a.sigmf-meta"), """
                {"global": {"core:datatype": "cf32_le",
                  "stcs:link": {"antennas": 8, "subcarriers": 1, "training_length": 4, "pilot_seed": 1}},
                 "captures": [{"core:sample_start": 0}, {"core:sample_start": 6, "core:global_index": 13}]}""");
        JsonNode found = Run.stcs("inspect", meta, "--json").json();
        assertThat(found.get("gaps")).hasToString("[{\"stream\":0,\"first_slot\":6,\"slots\":7}]");
        assertThat(found.get("mean_power").doubleValue()).isEqualTo(25);
        assertThat(Run.stcs("inspect", meta).out())
                .contains("8 antennas", "10 slots of 1 values, in 3 blocks (2 partial)", "peak amplitude 5.000")
                .contains("1: 7 from slot 6", "7 missing, 1 invalid, 1 left over");
    }

    @Test
    void aSubcarrierOfNanCostsNoSlot(@TempDir Path folder) throws IOException {
        ByteBuffer data = ByteBuffer.wrap(Files.readAllBytes(Run.CAPTURES.resolve("markov.npy")))
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int slotsLeft = 824; slotsLeft > 0; slotsLeft--) {
            data.putFloat(data.capacity() - 8 * (32 * slotsLeft - 7), Float.NaN);
        }
        Path file = Files.write(folder.resolve("a.npy"), data.array());
        JsonNode found = Run.stcs("inspect", file, "--link", Receiver.PAPER_LINK, "--json")
                .json();
        assertThat(found.at("/slots/invalid").asInt(-1)).isZero();
        assertThat(found.get("mean_power").asDouble()).isPositive();
        assertThat(found.at("/findings/0/cure").asText()).isEqualTo("unused_subcarriers: [7]");
    }

    @Tag("slow")
    @Test
    void aTraceTenTimesTheHeapStreamsEvenInFortranOrder(@TempDir Path folder) throws Exception {
        String header = "\u0093NUMPY\1\0v\0{'descr': '<c16', 'fortran_order': True, 'shape': (6400, 103, 32), }";
        Path path = Files.writeString(folder.resolve("a.npy"), "%-127s\n".formatted(header), ISO_8859_1);
        try (RandomAccessFile sparse = new RandomAccessFile(path.toFile(), "rw")) {
            sparse.setLength(128 + 6400L * 103 * 32 * 16);
        }
        Run run = Run.program(Run.java("-Xmx32m"), "inspect", path, "--link", Receiver.PAPER_LINK, "--json");
        assertThat(run.json().get("blocks").intValue()).isEqualTo(6400);
    }

    @Tag("slow")
    @Test
    void twoSendersAreFoundOnTheirStreamOnly(@TempDir Path folder) throws Exception {
        Link link = Link.seeded(16, 4, 8, 1);
        JournalHeader header =
                new JournalHeader(link, AssemblyRules.network(link), EstimatorSettings.defaults(), WireSettings.NATIVE);
        Random random = new Random(1);
        NativeDatagram datagram = new NativeDatagram();
        float[] samples = new float[2 * link.slotSize()];
        int[] streams = {3, 5, 5};
        int sent = 0;
        JournalDirectory.prepare(folder);
        try (Recorder recorder = Recorder.start(folder, header, new Counters(), warning -> {})) {
            for (; sent < 600 * streams.length; sent++) {
                for (int at = 0; at < samples.length; at++) {
                    samples[at] = (float) random.nextGaussian();
                }
                datagram.begin(streams[sent % streams.length], sent / streams.length, link.slotSize(), false);
                datagram.appendSlot(samples);
                recorder.onDatagram(sent + 1, new Address(), new UnsafeBuffer(datagram.bytes()), datagram.length());
            }
            recorder.finish(sent + 1);
        }
        assertThat(Run.stcs("inspect", folder, "--json").json().get("findings"))
                .map(finding -> finding.get("kind").asText() + " " + finding.get("stream"))
                .containsExactly("two_senders 5");
    }

    @Test
    void withoutALinkItSaysWhatTheShapeTells() {
        assertThat(Run.stcs("inspect", Run.CAPTURES.resolve("markov.npy"))
                        .succeeded()
                        .out())
                .contains("shape (8, 103, 32)", "not stated", "824 slots of 32 values")
                .doesNotContain("antennas");
    }
}
