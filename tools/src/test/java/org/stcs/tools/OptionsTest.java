package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Options mean what their help says, alone and together. */
class OptionsTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void simulateTwoUsers() {
        Run.stcs("simulate", folder.resolve("two"), "--antennas", 16, "--subcarriers", 4, "--blocks", 3, "--users", 2)
                .succeeded();
    }

    private static Run transmit(Object... options) throws IOException {
        try (DatagramSocket unread = new DatagramSocket(new InetSocketAddress("127.0.0.1", 0))) {
            return Run.stcs(
                    "transmit", folder.resolve("two"), "--to", "127.0.0.1:" + unread.getLocalPort(), List.of(options));
        }
    }

    @Test
    void aCountOfOneEndsALoop() throws IOException {
        assertThat(transmit("--loop", "--repeat", 1, "--json")
                        .json()
                        .get("slots")
                        .asInt())
                .isEqualTo(2 * 3 * 7);
    }

    @Test
    void usersUnderOneIdAreWarnedOf() throws IOException {
        assertThat(transmit("--stream-id", 3).succeeded().err()).contains("all 2 users under one id");
        assertThat(transmit("--stream-id", 3, "--stream", 1).succeeded().err()).isEmpty();
    }

    @Test
    void aSampleRateMayHaveAnExponent() throws IOException {
        assertThat(transmit("--format", "vita49", "--sample-rate", "7.68E6", "--json")
                        .json()
                        .get("slots")
                        .asInt())
                .isEqualTo(2 * 3 * 7);
    }

    @Test
    void aFormatsBadNumberIsRefusedWithNoWarningBeforeIt() throws IOException {
        transmit("--format", "vita49", "--datagram-size", -1).assertRefused("--datagram-size must be from");
        transmit("--format", "vita49", "--sample-rate", "1.25e1").assertRefused("--sample-rate must be a whole number");
    }

    @Test
    void pilotsInAFileNamedCsvAreCsv() {
        Path file = folder.resolve("pilots.csv");
        Run.stcs("pilots", "--antennas", 8, "--out", file).succeeded();
        assertThat(file).hasContent(Run.stcs("pilots", "--antennas", 8).out());
    }

    @Test
    void aSizeThatIsNotGivenIsTheChannelFilesOwn() throws IOException {
        List<Object> plan =
                List.of("plan", "--nmse", -5, "--trials", 1, "--json", "--channel", folder.resolve("two.truth.npy"));
        JsonNode expected = Run.stcs(plan).json();
        assertThat(Run.stcs(plan, "--antennas", 16).json()).isEqualTo(expected);
        assertThat(Run.stcs(plan, "--subcarriers", 4).json()).isEqualTo(expected);
    }

    @Test
    void theFormatsOptionsAreListedInOneOrder() {
        assertThat(Run.stcs("transmit", "--help").out())
                .containsSubsequence(
                        "--header=", "--sample-type=", "--byte-order=", "--sample-rate=", "--origin=", "--numerology=");
    }

    @Test
    void numbersDoNotFollowTheLocale() throws IOException {
        Locale before = Locale.getDefault();
        List<Object> plan = List.of("plan", "--nmse", -5.5, "--trials", 1, "--antennas", 16, "--subcarriers", 2);
        String usual = Run.stcs(plan).succeeded().out();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertThat(Run.stcs(plan).out()).isEqualTo(usual);
            Path log = folder.resolve("blocks.csv");
            assertThat(Run.stcs("replay", folder.resolve("two"), "--block-log", log)
                            .succeeded()
                            .out())
                    .containsPattern("NMSE +-[0-9]+\\.[0-9]{2} dB");
            assertThat(Files.readAllLines(log))
                    .allSatisfy(line -> assertThat(line.split(",", -1)).hasSize(9));
        } finally {
            Locale.setDefault(before);
        }
    }
}
