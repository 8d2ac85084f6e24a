package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.Link;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.receiver.wire.codec.Encoder;

/** Packet captures of front ends that bend VITA 49 and O-RAN. */
class FrontEndCapturesTest {
    @TempDir
    Path folder;

    private static Path input(String name) {
        return Outside.shared("cases/inputs/" + name);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            vita_coarse_clock    | --format vita49          | 2 |
            vita_packing_doubled | --format vita49          | 2 |
            vita_stopped_clock   | --format vita49          | 2 | timestamps stand still
            vita_little_endian   | --byte-order little      | 2 |
            oran_273_bfp8        | --format oran            | 1 |
            oran_spare_bytes     | --format oran            | 2 |
            oran_after_prach     | --speed max              | 2 | --direction downlink
            oran_tdd             | --training-slots 8,9/10  | 2 |
            """)
    void theOutsideCapturesGiveTheirChannel(String name, String options, int blocks, String warning)
            throws IOException {
        Run run = Run.stcs(
                List.of("replay", input(name + ".pcap"), "--link", input("link.json"), "--json"),
                List.of("--truth", input("truth.npy")),
                List.of(options.split(" ")));
        JsonNode summary = run.json();
        assertThat(summary.get("blocks").intValue()).isEqualTo(blocks);
        assertThat(summary.at("/slots/missing").intValue()).isZero();
        assertThat(summary.get("nmse_db").doubleValue()).isCloseTo(blocks == 2 ? -15 : -16.9, within(0.1));
        assertThat(run.err().lines().filter(line -> line.contains("VITA 49") || line.contains("O-RAN")))
                .hasSize(warning == null ? 0 : 1)
                .allMatch(line -> line.contains(warning));
    }

    @ParameterizedTest
    @CsvSource({"vita_little_endian, --byte-order little", "oran_tdd, '--training-slots 8,9/10'"})
    void thoseThatNeedAnOptionNameIt(String name, String option) {
        assertThat(Run.stcs("inspect", input(name + ".pcap"), "--link", input("link.json"))
                        .succeeded()
                        .err())
                .contains(option);
    }

    @Test
    void everySampleOfDifisFirstExampleIsWhereTsharkHasIt() throws Exception {
        Path capture = input("difi_example1.pcapng");
        String payloads = Outside.program(
                "tshark",
                List.of("-n", "-r", capture, "-d", "udp.port==1-65535,vrt", "-Y", "vrt.type==1"),
                List.of("-T", "fields", "-e", "vrt.data"));
        byte[] theirs = HexFormat.of().parseHex(payloads.replace("\n", ""));
        assertThat(theirs).hasSize(144_000);

        // One block holds the whole capture.
        Path link = Files.writeString(
                folder.resolve("link.json"),
                "{\"antennas\": 256, \"subcarriers\": 288, \"training_length\": 250, \"pilot_seed\": 1}");
        FloatBuffer ours = converted(capture, "--link", link);
        FloatBuffer expected = FloatBuffer.allocate(theirs.length);
        for (byte value : theirs) {
            expected.put(value / 128f);
        }
        assertThat(ours.mismatch(expected.flip())).isEqualTo(-1);
    }

    private FloatBuffer converted(Path capture, Object... options) throws IOException {
        Path samples = folder.resolve("samples.cf32");
        Files.deleteIfExists(samples);
        Run.stcs("convert", capture, samples, List.of(Run.words(options))).succeeded();
        return ByteBuffer.wrap(Files.readAllBytes(samples))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
    }

    /** Appends Ethernet frames whose every value is the same. */
    private static void append(ByteArrayOutputStream pcap, String direction, int filter, int slots, float value)
            throws IOException {
        boolean downlink = direction.equals("downlink");
        Encoder encoder = new WireSettings("oran", Map.of("direction", direction))
                .encoder(Link.seeded(256, 32, 103, 1), (message, ended) -> {
                    int length = 14 + message.remaining();
                    ByteBuffer record = ByteBuffer.allocate(16 + length);
                    record.putInt(0).putInt(pcap.size()).putInt(length).putInt(length);
                    record.putShort((short) 0x200).putInt(downlink ? 1 : 2);
                    record.putShort((short) 0x200).putInt(downlink ? 2 : 1);
                    record.putShort((short) 0xAEFE).put(message);
                    pcap.write(record.put(38, (byte) (record.get(38) | filter)).array());
                });
        float[] samples = new float[64];
        Arrays.fill(samples, value);
        for (int slot = 0; slot < slots; slot++) {
            encoder.put(0, slot, samples);
        }
    }

    @Tag("slow")
    @Test
    void theDirectionChoosesTheDestination() throws IOException {
        ByteArrayOutputStream pcap = new ByteArrayOutputStream();
        pcap.write(HexFormat.of().parseHex("a1b2c3d4000200040000000000000000" + "0000ffff00000001"));
        append(pcap, "uplink", 3, 300, 0.125f);
        append(pcap, "downlink", 0, 206, 0.25f);
        append(pcap, "uplink", 0, 103, 0.5f);
        Path capture = Files.write(folder.resolve("both.pcap"), pcap.toByteArray());
        assertThat(converted(capture, FilePeers.LINK).get(0)).isEqualTo(0.5f);
        assertThat(converted(capture, FilePeers.LINK, "--direction", "downlink").get(0))
                .isEqualTo(0.25f);
        Run survey = Run.stcs("inspect", capture, FilePeers.LINK, "--json");
        assertThat(survey.json().get("directions")).hasToString("[\"random access\",\"uplink\",\"downlink\"]");
        assertThat(survey.err()).contains("--direction downlink reads those to 02:00:00:00:00:01");
    }

    @Tag("slow")
    @Test
    void aJournalKeepsTheTddPatternAndTheDirection() throws Exception {
        List<Object> wire = List.of("--format", "oran", "--training-slots", "7-9/10", "--direction", "downlink");
        Path journal = folder.resolve("journal");
        Path live = folder.resolve("live.npy");
        try (Receiver receiver =
                new Receiver("127.0.0.1", Receiver.PAPER_LINK, wire, "--record", journal, "--out", live)) {
            Run.stcs("transmit", FilePeers.TRACE, FilePeers.LINK, "--to", receiver.address, wire, "--numerology", 1)
                    .succeeded();
            JsonNode summary = receiver.stop().json();
            assertThat(summary.at("/slots/used").intValue()).isEqualTo(8 * 103);
        }
        assertThat(FilePeers.written(folder, "replay", journal, "--out")).isEqualTo(Files.readAllBytes(live));
        assertThat(Run.stcs("inspect", journal).succeeded().out()).containsPattern("O-RAN +downlink");
    }
}
