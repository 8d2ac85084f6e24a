package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Findings reach the user by every route. */
class ShownFindingsTest {
    @TempDir
    Path folder;

    /** Two users, of whom the second has a constant of ten times the rms on subcarrier 5. */
    private List<Object> spurOnOneOfTwoStreams() throws IOException {
        Path file = folder.resolve("two.npy");
        String options = "--users 2 --antennas 64 --subcarriers 16 --training-length 40 --blocks 12 --snr 20 --frozen";
        Run.stcs("simulate", file, List.of(options.split(" "))).succeeded();
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        for (int slotsLeft = 12 * 40; slotsLeft > 0; slotsLeft--) {
            int at = bytes.capacity() - 8 * (16 * slotsLeft - 5);
            bytes.putFloat(at, bytes.getFloat(at) + 10);
        }
        return List.of(Files.write(file, bytes.array()), "--link", folder.resolve("two.link.json"));
    }

    private static void assertOnlyTheSpur(JsonNode summary) {
        assertThat(summary.get("findings")).singleElement().satisfies(finding -> {
            assertThat(finding.get("kind").asText()).isEqualTo("bad_subcarrier");
            assertThat(finding.get("stream").asInt()).isEqualTo(1);
            assertThat(finding.get("evidence").asText()).contains("subcarrier 5");
            assertThat(finding.get("cure").asText()).contains("unused_subcarriers", "[5]");
        });
    }

    @Test
    void aFileHasItsSpurNamedWithAndWithoutAnEstimate() throws IOException {
        List<Object> capture = spurOnOneOfTwoStreams();
        for (String command : List.of("inspect", "replay")) {
            assertOnlyTheSpur(Run.stcs(command, capture, "--json").json());
        }
        assertThat(Run.stcs("inspect", capture).out()).containsOnlyOnce("\nFinding    bad_subcarrier on stream 1: ");
    }

    @Tag("slow")
    @Test
    void aLiveRunNamesTheSpurBeforeItEnds() throws Exception {
        List<Object> capture = spurOnOneOfTwoStreams();
        try (Receiver receiver =
                new Receiver("127.0.0.1", folder.resolve("two.link.json"), "--metrics", "127.0.0.1:0")) {
            Run.stcs("transmit", capture, "--to", receiver.address, "--speed", 1000)
                    .succeeded();
            receiver.program.awaitLog("(finding: bad_subcarrier on stream 1: )");
            assertThat(receiver.request("GET", "/metrics").body().lines())
                    .filteredOn(line -> line.startsWith("stcs_stream_finding"))
                    .containsExactly("stcs_stream_finding{kind=\"bad_subcarrier\",stream=\"1\"} 1.0");
            String page = receiver.browse(folder.resolve("profile"));
            Run run = receiver.stop();
            assertOnlyTheSpur(run.json());
            assertThat(run.err()).containsOnlyOnce("finding: ");
            assertThat(page)
                    .containsOnlyOnce("<b>bad_subcarrier</b>")
                    .containsPattern("(?s)<h2>Stream 1</h2>.*<b>bad_subcarrier</b>.*<code>[^<]*unused_subcarriers");
        }
    }

    @Test
    void theTextSummaryHasThemAndTheWarningsDoNotRepeatThem() {
        Run run = Run.stcs("replay", Run.CAPTURES.resolve("moving")).succeeded();
        assertThat(run.out()).containsPattern("\nFinding    motion: .*--algorithm stcs-plus");
        assertThat(run.err()).doesNotContain("--algorithm stcs-plus");
    }

    @Test
    void aCaptureWithoutFramesIsRefusedWithItsFindings() throws IOException {
        Random random = new Random(1);
        ByteBuffer iq = ByteBuffer.allocate(400_000).order(ByteOrder.LITTLE_ENDIAN);
        while (iq.hasRemaining()) {
            iq.putFloat((float) Math.max(-1, Math.min(random.nextGaussian(), 1)));
        }
        Path file = Files.write(folder.resolve("loud.cf32"), iq.array());
        Path link = Files.writeString(folder.resolve("link.json"), """
                {"antennas": 16, "subcarriers": 24, "training_length": 10, "pilot_seed": 1,
                 "ofdm": {"fft_size": 64, "cyclic_prefix": 16, "pilot_spacing": 2}}""");
        for (String command : List.of("replay", "inspect")) {
            Run run = Run.stcs(command, file, "--link", link);
            run.assertRefused("no frame was found");
            // 31.7% of a Gaussian lies beyond one deviation.
            assertThat(run.err()).containsOnlyOnce("loud.cf32").containsPattern("3[12]\\.\\d% .* clipped");
        }
    }
}
