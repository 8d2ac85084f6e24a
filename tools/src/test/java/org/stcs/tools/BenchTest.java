package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchTest {
    /** Only that each figure is made. How fast belongs to no test. */
    @Tag("slow")
    @Test
    void everyBenchmarkGivesItsFigures() {
        assertThat(Run.stcs("bench", "handoff", "aeron", "workers", "precoder", "--seconds", 0.05)
                        .succeeded()
                        .out())
                .hasLineCount(21)
                .contains(
                        "handoff, attached",
                        "handoff, borrowed",
                        "aeron:ipc",
                        "aeron:udp",
                        "2 workers",
                        "rzf, 16 users")
                .doesNotContain("NaN", "Infinity");
    }

    @Tag("slow")
    @Test
    void workAndLatencyAreAlsoGivenInUnitsOfTheFfts() throws IOException {
        JsonNode figures = Run.stcs("bench", "work", "latency", "--seconds", 0.01, "--json")
                .json();
        for (String scene : List.of("stcs-ds", "stcs-plus, moving")) {
            assertThat(figures.at("/latency/" + scene + " peer: jitter/samples").asInt())
                    .isPositive();
            assertThat(figures.at("/latency/" + scene + " peer: no early work/p50_us")
                            .isNumber())
                    .isTrue();
            JsonNode ffts = figures.at("/work/" + scene + " peer: FFTW FFTs");
            Outside.need(!ffts.has("skipped"), ffts.path("skipped").asText());
            JsonNode work = figures.at("/work/all work, " + scene);
            assertThat(work.get("p50_f").asDouble())
                    .isPositive()
                    .isEqualTo(work.get("p50_us").asDouble() / ffts.get("us").asDouble());
        }
    }

    @Tag("slow")
    @Test
    void anIterationStandsBesideItsPeers() throws IOException {
        JsonNode figures = Run.stcs("bench", "iteration", "--seconds", 0.02, "--json")
                .json()
                .get("iteration");
        double ours = figures.at("/iteration, 256 x 32/us").asDouble();
        for (String name : List.of("scalar", "JTransforms FFTs", "FFTW FFTs")) {
            JsonNode peer = figures.get("iteration peer: " + name);
            Outside.need(!peer.has("skipped"), peer.path("skipped").asText());
            assertThat(peer.get("times_ours").asDouble())
                    .isPositive()
                    .isEqualTo(peer.get("us").asDouble() / ours);
        }
    }

    @Tag("slow")
    @Test
    void aBlockStandsBesideAYardstickInPython(@TempDir Path directory) throws Exception {
        String python = Outside.python("-c", "import sys; print(sys.executable)");
        Path script = Files.writeString(directory.resolve("slow peer.py"), """
                import time, numpy
                clock = [0.0]
                time.perf_counter = lambda: clock[0]
                def estimate(observations, link):
                    assert observations.shape[1:] == (103, 32) and link["noise_variance"] > 0
                    clock[0] += 0.016
                    return numpy.zeros((len(observations), 32, 256))
                """);
        List<Object> command = List.of("bench", "block", "--seconds", 0.02, "--python", python, "--yardstick", script);
        JsonNode figures = Run.stcs(command, "--json").json().get("block");
        assertThat(figures.at("/block peer: NumPy/us").asDouble()).isCloseTo(16_000, within(1e-3));
        assertThat(figures.at("/block peer: NumPy, in batches/us").asDouble()).isCloseTo(2_000, within(1e-3));

        Files.writeString(script, "def estimate(observations, link): return observations");
        Run.stcs(command).assertRefused("has shape (1, 103, 32)");
    }

    @Test
    void anUnknownNameIsRefusedWithTheKnownOnes() {
        Run.stcs("bench", "speed").assertRefused("handoff or aeron");
    }
}
