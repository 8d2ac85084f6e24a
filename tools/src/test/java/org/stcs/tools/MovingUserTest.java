package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the commands say and write for users who move in every slot. */
class MovingUserTest {
    @TempDir
    Path folder;

    private static Run replay(String capture, Object... options) throws IOException {
        return Run.stcs("replay", Run.CAPTURES.resolve(capture), "--json", List.of(options));
    }

    @Test
    void motionIsAFindingOfTheAlgorithmsThatAssumeNone() throws IOException {
        Run run = replay("moving");
        assertThat(run.json().get("likely_cause").asText()).isEqualTo("motion");
        assertThat(run.json().at("/findings/0/kind").asText()).isEqualTo("motion");
        assertThat(run.err()).contains("stcs-plus", "shorter").doesNotContain("sparse");
        assertThat(replay("moving", "--algorithm", "stcs-plus").json().get("findings"))
                .isEmpty();
        assertThat(replay("walk").json().get("findings")).isEmpty();
    }

    @Test
    void thePathsOfEachBlockAreWrittenInPhysicalUnits() throws IOException {
        Path file = folder.resolve("paths.jsonl");
        replay("moving", "--algorithm", "stcs-plus", "--paths", file).succeeded();
        List<String> lines = Files.readAllLines(file);
        assertThat(lines).hasSize(16);
        JsonNode last = new ObjectMapper().readTree(lines.get(15));
        assertThat(last.get("block").asInt()).isEqualTo(15);
        assertThat(last.get("subcarrier_nmse_db")).hasSize(32).allMatch(db -> db.asDouble() < -15);
        double power = 0;
        for (JsonNode path : last.get("paths")) {
            power += path.get("power").asDouble();
        }
        assertThat(power).isCloseTo(1, within(1e-3));
        // No ray at 30 km/h and 2 GHz is shifted by more than 56 Hz.
        assertThat(last.at("/paths/0/doppler_hz").asDouble())
                .isBetween(-60.0, 60.0)
                .isNotZero();
        assertThat(last.at("/paths/0/delay_s").asDouble()).isBetween(0.0, 4e-6);
    }

    @Test
    void driftingPathsAreAnotherChannelThatIsStillFollowed() throws IOException {
        List<String> options =
                List.of("--channel scm-urban-macro --speed-kmh 30 --hopping --blocks 24 --antennas 64".split(" "));
        Run.stcs("simulate", folder.resolve("fixed"), options).succeeded();
        Run.stcs("simulate", folder.resolve("drift"), options, "--drift").succeeded();
        Path truth = folder.resolve("drift.truth.npy");
        assertThat(Files.mismatch(truth, folder.resolve("fixed.truth.npy"))).isPositive();
        JsonNode summary = Run.stcs(
                        "replay",
                        folder.resolve("drift"),
                        "--truth",
                        truth,
                        "--algorithm",
                        "stcs-plus",
                        "--score-from",
                        16,
                        "--json")
                .json();
        assertThat(summary.get("aligned_nmse_db").asDouble()).isLessThan(-12);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"stcs-plus,true", "stcs-ds,false"})
    void aPlanAllowsForTheSpeed(String algorithm, boolean reachable) throws IOException {
        String options = "--nmse -12 --speed-kmh 120 --antennas 64 --subcarriers 16 --trials 2 --json --algorithm ";
        JsonNode plan =
                Run.stcs("plan", List.of((options + algorithm).split(" "))).json();
        assertThat(plan.get("method").asText()).isEqualTo("simulation");
        assertThat(plan.get("reachable").asBoolean()).isEqualTo(reachable);
        assertThat(plan.get("simulated_nmse_db").asDouble() <= -12).isEqualTo(reachable);
    }

    @Tag("slow")
    @Test
    void theExperimentsCoverEachSpeedAndDesign() throws IOException {
        Run.stcs("experiment", "speed", "designs", "--antennas", 32, "--subcarriers", 8, "--trials", 1, "--out", folder)
                .succeeded();
        assertThat(Files.readAllLines(folder.resolve("speed.csv")))
                .hasSize(1 + 2 * 6)
                .anyMatch(line -> line.contains("stcs-plus") && line.matches(".*,120(\\.0)?"));
        assertThat(Files.readString(folder.resolve("designs.csv")))
                .contains("2-bit", "cdm-4", "dft-beams by subcarrier");
    }

    /** The limits are 1 dB behind the NumPy yardstick, and 3 dB in the city. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"drive,scm_urban_macro,-16.3", "ports,scm_urban_macro,-13.9", "panel,city,-16.5"})
    void outsideRaysAreFollowed(String scene, String rays, double mostDb) throws Exception {
        Path scenes = Outside.shared("reference/scenes.py");
        Outside.python(scenes, "make", scene, Outside.shared("rays/" + rays + ".npz"), folder);
        Path estimates = folder.resolve("estimates.npy");
        Run.stcs(
                        "replay",
                        folder.resolve("observations.npy"),
                        "--link",
                        folder.resolve("link.json"),
                        "--algorithm",
                        "stcs-plus",
                        "--out",
                        estimates)
                .succeeded();
        String score = Outside.python(scenes, "score", folder, estimates);
        assertThat(Double.parseDouble(score.replaceFirst("(?s).*?(-?\\d+\\.\\d+).*", "$1")))
                .as(score)
                .isLessThan(mostDb);
    }
}
