package org.stcs.replay.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.Link;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.Documents;

class LinkFileTest {
    private static final Link LINK = Link.seeded(256, 32, 103, 1).withNoiseVariance(0.001);
    private static final String CLEAN = """
            {"antennas": 256, "subcarriers": 32, "training_length": 103, "pilot_seed": 1, "noise_variance": 0.001}
            """;

    @TempDir
    Path folder;

    private Link read(String text) throws IOException {
        return LinkFile.read(Files.writeString(folder.resolve("link"), text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "```link-file\n" + CLEAN + "```\n",
                "antennas: 256\nsubcarriers: 32\ntraining_length: 103\npilot_seed: 1\nnoise_variance: 1e-3\narray:\n",
                "antennas: 256\nsubcarriers:\u00A032\ntraining_length: 103\npilot_seed: 1\nnoise_variance: 1e-3\n",
                "---\r\n# rooftop\r\nAntennas: 256.0 # N\r\nSUBCARRIERS: '32'\r\ntraining-length: 1.03e2\r\n"
                        + "pilot seed: 0x1\r\npilotHopping: no\r\nnoise_variance: .001\r\narray: [1, 256]\r\n",
                "// rooftop\n{\n\t'antennas': 256, /* N */ subcarriers: 32, 'training_length': 103, 'pilot_seed': '1',"
                        + " 'pilot_hopping': 0, 'pilot_rows': null, 'noise_variance': 1E-3,\n}"
            })
    void readsALinkAsPeopleTypeIt(String text) throws IOException {
        assertThat(read(text)).isEqualTo(LINK);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsAnyEncodingThatHasAByteOrderMark(String encoding) throws IOException {
        Path path = Files.writeString(folder.resolve("link"), "\uFEFF" + CLEAN, Charset.forName(encoding));
        assertThat(LinkFile.read(path)).isEqualTo(LINK);
    }

    @Test
    void aPermutationOfNoneIsAPlainPartialDft() throws IOException {
        assertThat(read("{antennas: 8, subcarriers: 1, training_length: 3, pilot_seed: 1, pilot_permutation: 'None'}"))
                .isEqualTo(Link.explicit(1, new int[] {0, 1, 2, 3, 4, 5, 6, 7}, new int[] {6, 0, 3}));
    }

    @Test
    void aDesignThatSoundsEveryAntennaNeedsNoSeed() throws IOException {
        assertThat(read("{antennas: 4, subcarriers: 2, training_length: 4, pilotDesign: 'DFT_beams'}"))
                .isEqualTo(Link.designed("dft-beams", 4, 2, 4, 0));
    }

    @Test
    @Tag("slow")
    void refusesADocumentWithMoreValuesThanMemoryShouldHold() {
        assertThatThrownBy(() -> read("{a: [" + "null,".repeat(9 << 20) + "]}"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("exceeds the maximum");
    }

    @Test
    void readsWhatItWrites() throws IOException {
        Link explicit = Link.explicit(32, LINK.pilotPermutation(), LINK.pilotRows());
        float[] gains = new float[16];
        for (int at = 0; at < gains.length; at++) {
            gains[at] = (float) Math.sqrt(at + 1);
        }
        Link planar =
                Link.seeded(8, 2, 4, 1).withArray(2, 4).withCalibration(gains).withPilotsPerSubcarrier(true);
        Link designed = Link.designed("cdm-2", 8, 3, 12, 5)
                .withPilotHopping(true)
                .withPolarisations(2)
                .withArray(2, 2)
                .withReceiveAntennas(1)
                .withSubcarrierPositions(new int[] {4, -2, 0})
                .withOutputSubcarriers(new int[] {0, 1, 2})
                .withBlockPeriod(70)
                .withSlotRateHz(1e4 / 3)
                .withSubcarrierSpacingHz(78_125);
        for (Link link : List.of(
                LINK, explicit, planar, designed, Link.seeded(8, 1, 8, -1).withPilotHopping(true))) {
            assertThat(read(Documents.toJson(LinkFile.toDocument(link)))).isEqualTo(link);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            training_length: 9, pilot_seed: 1   | training_length must be from 1 to 8 (the number of antennas), but is 9
            training_length: 3                  | the link lacks pilot_seed
            training_lenght: 3                  | unknown key 'training_lenght'; did you mean 'training_length'?
            seed: 1                             | did you mean 'pilot_seed'?
            M: 3                                | did you mean 'training_length'?
            training_length: 2.5                | training_length must be a whole number, but is 2.5
            training_length: 1e999999999        | training_length is out of range
            training_length: 4294967299         | training_length is out of range
            antennas: 8                         | Duplicate field 'antennas'
            Antennas: 8                         | antennas is given twice
            training_length: 3 pilot_seed: 1    | is not valid JSON at line 1
            training_length: 3, pilot_matrix: 'x.npy', pilot_seed: 1    | give pilot_matrix or pilot_seed, not both
            training_length: 3, pilot_matrix: 'x', pilot_design: '2-bit' | give pilot_matrix or pilot_design, not both
            training_length: 3, pilot_matrix: [[1, 0]]                  | pilot_matrix must be a file's name
            training_length: 3, pilot_matrix: ''                        | pilot_matrix must be a file's name
            training_length: 1, pilot_matrix: {shape: [1, 8], cf32_le: 'AAAA'} | has 3 bytes, but its shape (1, 8) takes 64
            training_length: 1, pilot_matrix: {shape: [1, 8], cf32_le: '?'}    | is not base64
            training_length: 1, pilot_matrix: {shape: [2e9, 1, 1, 8], cf32_le: ''} | pilot_matrix is too large
            training_length: 3, pilot_design: '2-bit'                   | the link lacks pilot_seed
            training_length: 3, pilot_design: 'zc', pilot_seed: 1       | pilot_design must be one of dft-rp, 1-bit
            training_length: 1, pilot_design: '2-bit', pilot_rows: 1    | belong to dft-rp, but pilot_design is 2-bit
            training_length: 3, pilot_seed: 1, subcarrier_positions: [4, 4] | subcarrier_positions holds 4 twice
            training_length: 3, pilot_seed: 1, subcarrier_positions: '0..2' | has 3 entries, but subcarriers is 2
            training_length: 3, pilot_seed: 1, subcarrier_positions: [0, 0.5] | must be a whole number
            training_length: 3, pilot_seed: 1, output_subcarriers: []   | the number of output_subcarriers must be from 1
            training_length: 3, pilot_seed: 1, polarisations: 1, polarizations: 2 | polarisations is given twice
            training_length: 3, pilot_seed: 1, polarisations: 2, array: [2, 4]    | array must be
            training_length: 3, pilot_seed: 1, receive_antennas: 0      | receive_antennas must be from 1
            training_length: 3, pilot_seed: 1, block_period: 2          | block_period must be from 3
            training_length: 3, pilot_seed: 1, slot_rate_hz: 0          | slot_rate_hz must be
            training_length: 3, pilot_rows: [1] | the link lacks pilot_permutation
            training_length: 3, pilot_seed: 18446744073709551616        | pilot_seed is out of range
            training_length: 3, pilot_seed: 1, pilot_hopping: 'perhaps' | pilot_hopping must be true or false
            training_length: 3, pilot_seed: 1, noise_variance: NaN      | noise_variance must be a number
            training_length: 3, pilot_seed: 1, calibration: [[1, 0]]    | for each of 8 antennas, but has 1
            training_length: 3, pilot_seed: 1, calibration: [1, 0]      | a list of [real, imaginary] pairs
            training_length: 3, pilot_seed: 1, array: [3, 3]            | whose product is antennas (8)
            training_length: 2, pilot_permutation: [0,1,2,3,4,5,6,7], pilot_rows: [1] | pilot_rows has 1 entries
            training_length: 1, pilot_permutation: [1,2,3,4,5,6,7,8], pilot_rows: 1   | from 0 to 7, but is 8
            training_length: 1, pilot_permutation: [0,1,2,3,4,5,6,7], pilot_rows: 1, pilot_seed: 1 | different pilots
            """)
    void refusesWithTheCause(String rest, String cause) {
        assertThatThrownBy(() -> read("{antennas: 8, subcarriers: 2, " + rest + "}"))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(folder.resolve("link") + ": ")
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pilot_seed: *1            | at line 4: the alias *1 is not followed
            ofdm: {fft_size: *1}      | the alias *1 is not followed
            ofdm: {a: 1, a: 2}        | Duplicate field 'a'
            """)
    void refusesYamlThatWouldBeMisread(String rest, String cause) {
        assertThatThrownBy(() -> read("antennas: &1 16\nsubcarriers: 2\ntraining_length: 3\n" + rest))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            codebook: 1           | unknown key 'codebook'
            x: 1                  | unknown key 'x'
            carrier_frequency: 1  | unknown key 'carrier_frequency'
            ofdm: {window: 1}     | unknown key 'window'
            num_antennas: 1       | did you mean 'antennas'?
            pilots: 1             | did you mean 'pilot_matrix'?
            polarization: 2       | did you mean 'polarisations'?
            ofdm: {fft: 1}        | did you mean 'fft_size'?
            """)
    void suggestsOnlyAKeyThatIsNear(String rest, String ending) {
        assertThatThrownBy(() -> read("{antennas: 8, subcarriers: 2, training_length: 3, pilot_seed: 1, " + rest + "}"))
                .hasMessageEndingWith(ending);
    }

    @Test
    void readsYamlsOtherNumbersAndAFinalSeparator() throws IOException {
        assertThat(
                        read(
                                "antennas: 1_024\nsubcarriers: 09\ntraining_length: 007\npilot_seed: 0xFFFFFFFFFFFFFFFF\n---\n"))
                .isEqualTo(Link.seeded(1024, 9, 7, -1));
        assertThatThrownBy(() -> read("antennas: 8\n---\nantennas: 16"))
                .hasMessageContaining("line 3: a second document");
    }

    @ParameterizedTest
    @CsvSource({
        "0, 1, antennas must be from 1 to 4096",
        "4097, 1, antennas must be from 1 to 4096",
        "8, 4097, subcarriers must be from 1 to 4096"
    })
    void refusesASizeJustPastItsLimit(int antennas, int subcarriers, String cause) {
        String text = "{antennas: %d, subcarriers: %d, training_length: 1, pilot_seed: 1}";
        assertThatThrownBy(() -> read(text.formatted(antennas, subcarriers))).hasMessageContaining(cause);
    }

    @Test
    void refusesWhatIsNoLinkAtAll() {
        assertThatThrownBy(() -> read(" \n")).hasMessageEndingWith("is empty");
        assertThatThrownBy(() -> read("antennas = 8")).hasMessageContaining("holds no keys");
        assertThatThrownBy(() -> read("a: 1\n\tb: 2")).hasMessageContaining("is not valid YAML at line 2");
        assertThatThrownBy(() -> read(CLEAN + CLEAN)).hasMessageContaining("is not valid JSON at line 2");
        assertThatThrownBy(() -> read("\1\0")).hasMessageContaining("is a binary file");
        assertThatThrownBy(() -> read("a: " + "[".repeat(5000))).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> read(" ".repeat(64 << 20) + CLEAN)).hasMessageContaining("limit of 64 MiB");
    }

    @Test
    void readsYamlInBracesAndOctalAsYaml11Has() throws IOException {
        Path file = Files.writeString(
                folder.resolve("link.yml"),
                "{antennas: 8, subcarriers: 2, training_length: 3, pilot_seed: 010, pilot_hopping: yes}");
        assertThat(LinkFile.read(file)).isEqualTo(Link.seeded(8, 2, 3, 8).withPilotHopping(true));
    }
}
