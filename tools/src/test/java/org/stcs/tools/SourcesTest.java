package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.Link;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.receiver.wire.codec.Encoder;
import org.stcs.tools.bridge.CaptureBridge;
import org.stcs.tools.bridge.LinkBridge;

/** Two radio units on one eAxC id, as the commands show them. */
class SourcesTest {
    private static final Link LINK = Link.seeded(16, 12, 14, 1);
    private static final int SLOTS = 3 * LINK.trainingLength();
    private static final String FIRST = "02:00:00:00:00:01";
    private static final String SECOND = "02:00:00:00:00:02";

    @TempDir
    static Path folder;

    private static Path link;

    @BeforeAll
    static void writeLink() throws IOException {
        link = Files.writeString(
                folder.resolve("link.yaml"), "{antennas: 16, subcarriers: 12, training_length: 14, pilot_seed: 1}");
    }

    /** Radio n sends values of n / 8 on stream 0, and the first also on any further streams. The link header has {@code %d} for the last digit of its address. */
    private static Path capture(int linkType, String linkHeader, int streams) throws IOException {
        ByteBuffer file = ByteBuffer.allocate(1 << 16);
        file.putInt(0xA1B2C3D4).putInt(0x00020004).putLong(0).putInt(65_535).putInt(linkType);
        Encoder[] radios = new Encoder[2];
        Arrays.setAll(
                radios,
                radio -> new WireSettings("oran", Map.of()).encoder(LINK, (message, slots) -> {
                    byte[] header = HexFormat.of()
                            .parseHex(linkHeader.formatted(radio + 1).replace(" ", ""));
                    int length = header.length + message.remaining();
                    file.putInt(0)
                            .putInt(file.position())
                            .putInt(length)
                            .putInt(length)
                            .put(header)
                            .put(message);
                }));
        float[] samples = new float[2 * LINK.slotSize()];
        for (int slot = 0; slot < SLOTS; slot++) {
            for (int radio = 0; radio < radios.length; radio++) {
                Arrays.fill(samples, (radio + 1) / 8f);
                radios[radio].put(0, slot, samples);
            }
            for (int stream = 1; stream < streams; stream++) {
                radios[0].put(stream, slot, samples);
            }
        }
        return Files.write(folder.resolve(linkType + ".pcap"), Arrays.copyOf(file.array(), file.position()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1   | 0200000000ff 02000000000%d aefe
            113 | 0000 0001 0006 02000000000%d0000 aefe
            276 | aefe 0000 00000001 0001 00 06 02000000000%d0000
            """)
    void inspectNamesBothAndEitherCanBePicked(int linkType, String linkHeader) throws IOException {
        List<Object> inspect = List.of("inspect", capture(linkType, linkHeader, 1), "--link", link);
        JsonNode both = Run.stcs(inspect, "--json").json();
        assertThat(both.get("sources").findValuesAsText("address")).containsExactly(FIRST, SECOND);
        assertThat(both.get("sources").findValuesAsText("datagrams")).containsExactly("42", "42");
        assertThat(both.get("second_sender_datagrams").intValue()).isEqualTo(SLOTS);
        assertThat(both.get("mean_power").doubleValue()).isEqualTo(2.0 / 64);
        assertThat(both.get("findings").findValuesAsText("cure")).contains("--source " + FIRST);
        assertThat(Run.stcs(inspect).succeeded().out()).contains(SECOND + ": 42 datagrams", "42 from a second sender");

        JsonNode picked = Run.stcs(inspect, "--source", SECOND, "--json").json();
        assertThat(picked.get("mean_power").doubleValue()).isEqualTo(8.0 / 64);
        assertThat(picked.get("excluded_datagrams").intValue()).isEqualTo(SLOTS);
        assertThat(picked.get("findings").findValuesAsText("kind")).doesNotContain("two_senders");

        Run.stcs(inspect, "--source", "10.0.0.9")
                .assertRefused("has nothing from 10.0.0.9; it has datagrams from " + FIRST + ", " + SECOND);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --listen 239.1.2.3:5000                         | 239.1.2.3:5000 is a multicast address
            --listen [ff02::1]:5000                         | [ff02::1]:5000 is a multicast address
            --listen 127.0.0.1:0 --source 02:00:00:00:00:01 | which a UDP socket does not see
            --listen 127.0.0.1:0 --source radio             | --source must be an address in numbers
            """)
    void receiveRefusesWhatItCouldNeverHear(String options, String cause) {
        Run.stcs("receive", "--link", link, List.of(options.split(" "))).assertRefused(cause);
    }

    @Test
    void theBridgeGivesTheFindingsOfTheChosenStreamAlone() throws Exception {
        Path capture = capture(1, "0200000000ff 02000000000%d aefe", 2);
        LinkBridge given = LinkBridge.read(link.toString());
        for (int stream = 0; stream < 2; stream++) {
            String[] warnings = CaptureBridge.read(
                            capture.toString(), given, new String[] {"--stream=" + stream}, block -> {})
                    .warnings;
            assertThat(String.join("\n", warnings).contains("--source " + FIRST))
                    .isEqualTo(stream == 0);
        }
    }

    @Test
    void aFileOfSamplesHasNoSources() {
        Run.stcs("inspect", Run.CAPTURES.resolve("walk"), "--source", FIRST).assertRefused("--source");
    }
}
