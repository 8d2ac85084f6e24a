package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.DatagramChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.Link;
import org.stcs.replay.link.LinkFile;

/** The link's keys that correct for faults, and the threshold for unreliable blocks, on every route. */
class CorrectionsTest {
    private static final String SIZES = "antennas: 32; subcarriers: 8; training_length: 24; pilot_seed: 1; ";
    private static final String HOPPING = "pilot_hopping: true; ";
    private static final int SLOT_BYTES = 64;
    private static final int ESTIMATE_BYTES = 8 * 32 * 8;

    /** Each block's bits then depend on that block alone. */
    private static final List<String> COLD =
            List.of("--start", "cold", "--kernel", "scalar", "--offset-correction", "off");

    @TempDir
    static Path folder;

    private static byte[] clean;

    @BeforeAll
    static void simulateSixBlocks() throws IOException {
        Run.stcs("simulate", file("clean"), "--link", link(HOPPING), "--blocks", 6, "--snr", 20, "--frozen")
                .succeeded();
        Run.stcs("replay", file("clean"), COLD, "--out", file("clean.npy")).succeeded();
        clean = Files.readAllBytes(file("clean.sigmf-data"));
    }

    private static Path file(String name) {
        return folder.resolve(name);
    }

    private static Path link(String keys) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "link", ".yaml"), (SIZES + keys).replace("; ", "\n"));
    }

    /** The clean trace less its first slots or, for a negative offset, after that many others. */
    private static List<Object> outOfStep(int offset, String keys) throws IOException {
        byte[] shifted = new byte[clean.length - offset * SLOT_BYTES];
        for (int at = 0; at < shifted.length; at++) {
            shifted[at] = clean[Math.floorMod(at + offset * SLOT_BYTES, clean.length)];
        }
        return List.of(Files.write(file("shifted.cf32"), shifted), "--link", link(keys + "slot_offset: " + offset));
    }

    private static byte[] lastEstimates(String name, int blocks) throws IOException {
        byte[] bytes = Files.readAllBytes(file(name));
        return Arrays.copyOfRange(bytes, bytes.length - blocks * ESTIMATE_BYTES, bytes.length);
    }

    private static Stream<Integer> counts(JsonNode summary, String... keys) {
        return Stream.of(keys).map(key -> summary.at("/" + key).intValue());
    }

    @ParameterizedTest
    @CsvSource({"5, 6, 5, 5, 0", "53, 4, 3, 5, 0", "-31, 6, 6, 0, 31"})
    void anOffsetGivesTheCleanBitsOfEachWholeBlock(int offset, int blocks, int whole, int missing, int early)
            throws IOException {
        List<Object> input = outOfStep(offset, HOPPING);
        JsonNode summary = Run.stcs(
                        "replay", input, COLD, "--out", file("out.npy"), "--truth", file("clean.truth.npy"), "--json")
                .json();
        assertThat(lastEstimates("out.npy", whole)).isEqualTo(lastEstimates("clean.npy", whole));
        assertThat(summary.get("nmse_db").doubleValue()).isLessThan(-10);
        for (JsonNode each :
                List.of(summary, Run.stcs("inspect", input, "--json").json())) {
            assertThat(counts(each, "blocks", "slots/missing", "slots/before_start", "slots/left_over"))
                    .containsExactly(blocks, missing, early, 0);
        }

        Run.stcs("convert", input, file("converted")).succeeded();
        assertThat(Files.readString(file("converted.sigmf-meta"))).doesNotContain("slot_offset");
        byte[] converted = Files.readAllBytes(file("converted.sigmf-data"));
        int from = Math.max(offset, 0) * SLOT_BYTES;
        assertThat(Arrays.copyOfRange(converted, from, converted.length))
                .isEqualTo(Arrays.copyOfRange(clean, from, clean.length));
    }

    @Test
    void aFirstBlockGoesByItsTrueNumber() throws IOException {
        Run run = Run.stcs("convert", outOfStep(5, ""), file("part.cf32"), "--from-block", 4)
                .succeeded();
        assertThat(file("part.cf32")).hasBinaryContent(Arrays.copyOfRange(clean, 4 * 24 * SLOT_BYTES, clean.length));
        assertThat(run.err()).contains("slot_offset applied");
    }

    @Tag("slow")
    @Test
    void anOffsetAndAThresholdHoldLiveAndInTheJournal() throws Exception {
        List<Object> input = outOfStep(5, HOPPING);
        List<Object> outputs =
                List.of("--record", file("journal"), "--out", file("live.npy"), "--metrics", "127.0.0.1:0");
        try (Receiver receiver = new Receiver(
                "127.0.0.1", (Path) input.get(2), COLD, outputs, "--unreliable-above", -60, "--reorder-window", 0)) {
            Run.stcs("transmit", input, "--to", receiver.address, "--slots-per-datagram", 8)
                    .succeeded();
            receiver.awaitMetric("stcs_blocks_total 6.0");
            assertThat(counts(receiver.stop().json(), "blocks", "unreliable_blocks"))
                    .containsExactly(6, 6);
        }
        assertThat(lastEstimates("live.npy", 5)).isEqualTo(lastEstimates("clean.npy", 5));
        assertThat(Files.readString(file("journal/stcs-journal.json"))).contains("\"version\": 4");
        JsonNode again = Run.stcs("replay", file("journal"), "--out", file("again.npy"), "--json")
                .json();
        assertThat(again.get("unreliable_blocks").intValue()).isEqualTo(6);
        assertThat(file("again.npy")).hasSameBinaryContentAs(file("live.npy"));

        Run.stcs("convert", file("journal"), file("heard.cf32"), "--from-block", 1)
                .succeeded();
        assertThat(Files.readAllBytes(file("heard.cf32")))
                .endsWith(Arrays.copyOfRange(clean, 24 * SLOT_BYTES, clean.length));
    }

    @ParameterizedTest
    @CsvSource({"5, 19", "-31, 31"})
    void aSecondPassGoesOnFromTheFirstWholeBlock(int offset, int start) throws IOException {
        int slots = 6 * 24 - offset;
        List<Long> indices = new ArrayList<>();
        ByteBuffer heard = ByteBuffer.allocate(2 * slots * SLOT_BYTES);
        try (DatagramChannel socket = DatagramChannel.open().bind(new InetSocketAddress("127.0.0.1", 0))) {
            String to = "127.0.0.1:" + socket.socket().getLocalPort();
            JsonNode sent = Run.stcs(
                            "transmit",
                            outOfStep(offset, ""),
                            "--to",
                            to,
                            "--repeat",
                            2,
                            "--slots-per-datagram",
                            16,
                            "--json")
                    .json();
            ByteBuffer datagram = ByteBuffer.allocate(2048).order(ByteOrder.LITTLE_ENDIAN);
            for (int count = sent.get("datagrams").intValue(); count > 0; count--) {
                socket.receive(datagram.clear());
                LongStream.range(0, datagram.getShort(6)).forEach(at -> indices.add(datagram.getLong(16) + at));
                heard.put(datagram.flip().position(32));
            }
        }
        assertThat(indices)
                .isEqualTo(LongStream.range(0, 2L * slots - start).boxed().toList());
        assertThat(heard.slice(slots * SLOT_BYTES, SLOT_BYTES)).isEqualTo(heard.slice(start * SLOT_BYTES, SLOT_BYTES));
    }

    @Test
    void simulateWritesTheSamplesThatConjugationMends() throws IOException {
        Run.stcs(
                        "simulate",
                        file("swapped"),
                        "--link",
                        link(HOPPING + "conjugate_samples: true"),
                        "--blocks",
                        6,
                        "--snr",
                        20,
                        "--frozen")
                .succeeded();
        byte[] conjugate = clean.clone();
        for (int signOfQ = 7; signOfQ < conjugate.length; signOfQ += 8) {
            conjugate[signOfQ] ^= (byte) 0x80;
        }
        assertThat(file("swapped.sigmf-data")).hasBinaryContent(conjugate);
        assertThat(Files.readString(file("swapped.sigmf-meta"))).contains("\"conjugate_samples\": true", "1.3.0");
    }

    @Test
    void aStoredMatrixIsConjugatedOnce() throws IOException {
        Run.stcs("pilots", "--link", link(""), "--out", file("pilots.npy")).succeeded();
        Path given = Files.writeString(
                file("matrix.yaml"),
                Files.readString(link("conjugate_pilots: true")).replace("pilot_seed: 1", "pilot_matrix: pilots.npy"));
        Run.stcs("simulate", file("sent.npy"), "--link", given, "--frozen", "--blocks", 1)
                .succeeded();
        Link link = LinkFile.read(given);
        assertThat(link.conjugatesPilots()).isTrue();
        assertThat(LinkFile.read(file("sent.link.json"))).isEqualTo(link);
        assertThat(LinkFile.parse(LinkFile.toDocument(link), given)).isEqualTo(link);
    }

    @Test
    void unusedSubcarriersGoByThePositionsOfTheOfdmSection() throws IOException {
        Link link = LinkFile.read(
                link(
                        "ofdm: {fft_size: 64, cyclic_prefix: 16, pilot_subcarriers: [-7, -5, -3, -1, 1, 3, 5, 7]}; unused_subcarriers: [1]"));
        assertThat(link.model().subcarriers().isUnused(4)).isTrue();
        assertThat(link.model().subcarriers().statedPosition(4)).isEqualTo(1);
        assertThat(LinkFile.parse(LinkFile.toDocument(link), folder)).isEqualTo(link);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            unused_subcarriers: [8]          | holds 8, where there is no pilot
            unused_subcarriers: [2, 2]       | holds 2 twice
            unused_subcarriers: 0..7         | holds every subcarrier
            conjugate_samples: maybe         | conjugate_samples must be true or false
            slot_offset: 1.5                 | slot_offset must be a whole number
            slot_offset: 9223372036854775807 | slot_offset is out of range
            slot_offset: -121                | slot_offset -121 leaves less than one block
            """)
    void aWrongKeyIsRefused(String key, String cause) throws IOException {
        Run.stcs("replay", file("clean"), "--link", link(key)).assertRefused(cause);
    }

    @Test
    void whatCannotBeHonouredIsRefused() throws IOException {
        Run.stcs("simulate", file("never"), "--link", link("slot_offset: 1")).assertRefused(".yaml: has slot_offset");
        Run.stcs("replay", file("clean"), "--unreliable-above", 0).assertRefused("from -100 dB to below 0 dB");
    }
}
