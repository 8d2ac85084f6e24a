package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Links beyond the paper's give the same estimates on every route. */
@Tag("slow")
class LinkRoutesTest {
    @TempDir
    Path folder;

    private Path file(String name) {
        return folder.resolve(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ports", "gaps", "panel"})
    void outsideScenes(String scene) throws Exception {
        Path rays = Outside.shared("rays/scm_urban_macro.npz");
        Outside.python(Outside.shared("reference/scenes.py"), "make", scene, rays, folder, "--drops", 1);
        assertSameBits(file("observations.npy"), file("link.json"), 24, List.of("native"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            native   | 16 | 4 | cdm-4; pilots_per_subcarrier: true | receive_antennas: 3; polarisations: 2
            vita49   | 16 | 8 | 2-bit | subcarrier_positions: [1..3, -4..-2]; output_subcarriers: -4..3
            gnuradio | 1  | 3 | 3-bit | receive_antennas: 2
            """)
    void simulatedLinks(String format, int antennas, int slots, String design, String keys) throws Exception {
        String sizes = "antennas: %d; subcarriers: 6; training_length: %d; ".formatted(antennas, slots);
        Path seeded = link("seeded.yaml", sizes + "pilot_seed: 1; pilot_hopping: true; pilot_design: " + design);
        Run.stcs("pilots", "--link", seeded, "--blocks", 3, "--out", file("pilots.npy"))
                .succeeded();
        Path link = link("link.yaml", sizes + "pilot_matrix: pilots.npy; " + keys);
        Run.stcs("simulate", file("trace.npy"), "--link", link, "--blocks", 20).succeeded();
        assertSameBits(file("trace.npy"), link, 20, List.of(format, "--sample-type", "float32"));
    }

    private Path link(String name, String keys) throws Exception {
        return Files.writeString(file(name), keys.replace("; ", "\n"));
    }

    /** By replay, over UDP, and from the journal and SigMF once {@code pilots.npy} is gone. */
    private void assertSameBits(Path trace, Path link, int blocks, List<String> format) throws Exception {
        List<Object> input = List.of(trace, "--link", link);
        Run.stcs("replay", input, "--out", file("replayed")).succeeded();
        Run.stcs("convert", input, file("recording")).succeeded();
        List<Object> outputs = List.of("--record", file("journal"), "--out", file("live"));
        try (Receiver receiver = new Receiver("127.0.0.1", link, "--format", format, outputs)) {
            Run.stcs("transmit", input, "--to", receiver.address, "--format", format, "--speed", 500)
                    .succeeded();
            assertThat(receiver.stop().json().get("blocks").intValue()).isEqualTo(blocks);
        }
        Files.delete(file("pilots.npy"));
        Path moved = Files.move(file("journal"), file("moved"));
        Run.stcs("replay", moved, "--out", file("journalled")).succeeded();
        Run.stcs("replay", file("recording"), "--out", file("recorded")).succeeded();
        assertThat(file("replayed"))
                .hasSameBinaryContentAs(file("live"))
                .hasSameBinaryContentAs(file("journalled"))
                .hasSameBinaryContentAs(file("recorded"));
    }

    @Test
    void anOfdmSectionWithAGapAtDcCountsAsItsPositions() throws Exception {
        String sizes = "antennas: 32; subcarriers: 16; training_length: 16; pilot_seed: 1; ";
        Path stated = link("stated.yaml", sizes + "subcarrier_positions: [2..9, -9..-2]");
        Path framed = link(
                "framed.yaml", sizes + "ofdm: {fft_size: 32, cyclic_prefix: 8, pilot_subcarriers: [2..9, 23..30]}");
        Run.stcs("simulate", file("trace.npy"), "--link", stated, "--blocks", 8).succeeded();
        assertThat(FilePeers.written(folder, "replay", file("trace.npy"), "--link", framed, "--out"))
                .isEqualTo(FilePeers.written(folder, "replay", file("trace.npy"), "--link", stated, "--out"));

        List<Object> iq = List.of("--format", "vita49", "--sample-type", "float32");
        List<Object> outputs = List.of("--record", file("journal"), "--out", file("live"));
        try (Receiver receiver = new Receiver("127.0.0.1", framed, iq, outputs)) {
            Run.stcs("transmit", file("trace.npy"), "--link", framed, "--to", receiver.address, iq, "--speed", 500)
                    .succeeded();
            assertThat(receiver.stop().json().get("blocks").intValue()).isGreaterThanOrEqualTo(7);
        }
        JsonNode link = Run.stcs("inspect", file("journal"), "--json").json().get("link");
        assertThat(link.get("subcarrier_positions")).hasToString("[2,3,4,5,6,7,8,9,-9,-8,-7,-6,-5,-4,-3,-2]");
        assertThat(FilePeers.written(folder, "replay", file("journal"), "--out"))
                .isEqualTo(Files.readAllBytes(file("live")));
    }
}
