package org.stcs.replay.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.Link;
import org.stcs.receiver.ofdm.OfdmLayout;
import org.stcs.replay.file.BadInputException;

class OfdmSectionTest {
    @TempDir
    Path folder;

    private Path save(String section, String otherKey) throws IOException {
        return Files.writeString(
                folder.resolve("link.yaml"),
                "antennas: 8\nsubcarriers: 4\ntraining_length: 3\npilot_seed: 1\nofdm: {" + section + "}\n" + otherKey);
    }

    private OfdmLayout read(String section) throws IOException {
        return LinkFile.ofdm(save(section, "")).orElseThrow();
    }

    private Link link(String pilots, String otherKey) throws IOException {
        return LinkFile.read(save("fft_size: 64, cyclic_prefix: 16, " + pilots, otherKey));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pilot_spacing: 8                        | ''                                 | [0, 1, 2, 3]
            pilot_subcarriers: [3, 2, 1, 0]         | ''                                 | [0, 1, 2, 3]
            pilot_spacing: 1, unused_subcarriers: 0 | ''                                 | [-2, -1, 1, 2]
            pilot_subcarriers: [0, 1, 62, 63]       | ''                                 | [0, 1, -2, -1]
            pilot_spacing: 8                        | output_subcarriers: 0..3           | [-12, -4, 4, 12]
            pilot_spacing: 8                        | subcarrier_spacing_hz: 15000       | [-12, -4, 4, 12]
            pilot_subcarriers: [-8, -4, 4, 8]       | subcarrier_positions: [0, 1, 3, 4] | [0, 1, 3, 4]
            """)
    void passesThePilotsPositionsOnToTheLink(String pilots, String otherKey, String positions) throws IOException {
        assertThat(Arrays.toString(link(pilots, otherKey).subcarrierPositions()))
                .isEqualTo(positions);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pilot_subcarriers: [-8, -4, 4, 8] | 0..3           | has 1 and then 2 where the ofdm section has -4 and then 4
            pilot_subcarriers: [0, 1, 62, 63] | [0, 1, 62, 63] | has 1 and then 62 where the ofdm section has 1 and then -2
            pilot_spacing: 8                  | [3, 2, 1, 0]   | has 3 and then 2 where the ofdm section has -12 and then -4
            """)
    void refusesPositionsThatContradictIt(String pilots, String positions, String cause) {
        assertThatThrownBy(() -> link(pilots, "subcarrier_positions: " + positions))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            unused_subcarriers: 0..3                    | [-24, -8, 8, 24]
            pilot_spacing: 1                            | [-2, -1, 0, 1]
            pilot_spacing: 1, unused_subcarriers: 0     | [-2, -1, 1, 2]
            pilot_spacing: 4, first_pilot: -4, unused_subcarriers: [0..3, 8] | [-4, 4, 12, 16]
            pilot_subcarriers: [62..63, 1, 5.0]         | [-2, -1, 1, 5]
            """)
    void placesThePilots(String keys, String pilots) throws IOException {
        assertThat(read("fft_size: 64, cyclic_prefix: 16, " + keys).pilots()).hasToString(pilots);
    }

    @Test
    void aSectionMayBeIndentedWithTabsAndCopiedWithItsFence() throws IOException {
        Path path = Files.writeString(
                folder.resolve("pasted"),
                "```yaml\r\nantennas: 8\r\nsubcarriers: 4\r\ntraining_length: 3\r\npilot_seed: 1\r\n"
                        + "OFDM:\r\n\tfft_size: 64\r\n\tcyclic_prefix: 16 # long\r\n```\r\n");
        assertThat(LinkFile.ofdm(path)).contains(read("fft_size: 64, cyclic_prefix: 16"));
    }

    @Test
    void readsTheFrameAsPeopleTypeItAndWritesItBack() throws IOException {
        OfdmLayout layout =
                read("FFT-Size: 64.0, cyclicPrefix: '16', first cyclic prefix: 0x14, first_prefix_period: 7,"
                        + " training_symbols: [50..51, 60], frame_symbols: 70");
        assertThat(layout)
                .isEqualTo(new OfdmLayout(64, 16, 20, 7, List.of(-24, -8, 8, 24), 48, List.of(50, 51, 60), 70));
        assertThat(layout.frameSamples()).isEqualTo(70 * 80 + 10 * 4);
        assertThat(OfdmSection.parse(OfdmSection.toDocument(layout), Link.seeded(8, 4, 3, 1)))
                .isEqualTo(layout);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            fft_size: 64                                                  | ofdm lacks cyclic_prefix
            fft_size: 64, cp: 4                                           | did you mean 'cyclic_prefix'
            fft_size: 2000000000, cyclic_prefix: 4                        | fft_size must be from 8 to 16384
            fft_size: 64, cyclic_prefix: 0                                | cyclic_prefix must be from 1 to 64
            fft_size: 64, cyclic_prefix: 8, first_cyclic_prefix: 4        | first_cyclic_prefix must be from 8
            fft_size: 64, cyclic_prefix: 8, pilot_spacing: 30             | has room for 2 pilots
            fft_size: 64, cyclic_prefix: 8, pilot_subcarriers: 1..3       | has 3 entries, but subcarriers is 4
            fft_size: 64, cyclic_prefix: 8, pilot_subcarriers: [1..2, 63, -1] | each subcarrier once
            fft_size: 64, cyclic_prefix: 8, pilot_subcarriers: 0..3, unused_subcarriers: 0 | both a pilot and unused
            fft_size: 64, cyclic_prefix: 8, unused_subcarriers: 0..99999  | more than 65536 entries
            fft_size: 64, cyclic_prefix: 8, training_start: 3             | from the end of the preamble at symbol 48
            fft_size: 64, cyclic_prefix: 8, frame_symbols: 50             | frame_symbols must be from 51
            fft_size: 64, cyclic_prefix: 8, preamble_symbols: 25          | must be even
            """)
    void namesWhatIsWrong(String section, String cause) {
        assertThatThrownBy(() -> read(section))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}
