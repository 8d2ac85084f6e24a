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

class PlanTest {
    @TempDir
    Path folder;

    private Run planOn(String keys, double targetDb, Object... options) throws IOException {
        Path link = Files.writeString(folder.resolve("link.yaml"), "{pilot_seed: 1, " + keys + "}");
        return Run.stcs("plan", "--link", link, "--nmse", targetDb, "--trials", 8, List.of(options));
    }

    private static Run plan(double targetDb, Object... options) {
        return Run.stcs(
                "plan", "--nmse", targetDb, "--antennas", 128, "--subcarriers", 16, "--trials", 8, List.of(options));
    }

    @Tag("slow")
    @Test
    void theSimulationBearsThePlanOut() throws IOException {
        JsonNode plan = plan(-12, "--json").json();
        assertThat(plan.get("reachable").booleanValue()).isTrue();
        assertThat(plan.get("training_length").intValue()).isBetween(20, 100);
        assertThat(plan.get("predicted_nmse_db").doubleValue()).isBetween(-12.4, -12.0);
        assertThat(plan.get("simulated_nmse_db").doubleValue()).isCloseTo(-12, within(1.0));
    }

    @Test
    void saysWhenNoLengthIsEnough() {
        assertThat(plan(-40).succeeded().out()).startsWith("Out of reach, even with a training length of 128.");
    }

    @Test
    void thePapersKindOfLinkIsPlannedByStateEvolution() throws IOException {
        JsonNode plan = planOn("antennas: 128, subcarriers: 16, training_length: 5", -12, "--json")
                .json();
        assertThat(plan.get("method").asText()).isEqualTo("state_evolution");
        assertThat(plan.get("training_length"))
                .isEqualTo(plan(-12, "--json").json().get("training_length"));
    }

    @Tag("slow")
    @Test
    void otherLinksArePlannedBySimulation() throws IOException {
        String keys = "antennas: 32, subcarriers: 8, pilot_design: 2-bit, receive_antennas: 2, training_length: ";
        JsonNode plan = planOn(keys + 1, -8, "--json").json();
        assertThat(plan.get("method").asText()).isEqualTo("simulation");
        assertThat(plan.get("predicted_nmse_db").isNull()).isTrue();
        assertThat(plan.get("reachable").booleanValue()).isTrue();
        assertThat(plan.get("simulated_nmse_db").doubleValue()).isBetween(-10.0, -8.0);

        // A block period caps the search, and one slot less than the plan is too little.
        int shorter = plan.get("training_length").intValue() - 1;
        assertThat(planOn(keys + "1, block_period: " + shorter, -8).succeeded().out())
                .startsWith("Out of reach, even with a training length of " + shorter + ".")
                .contains("the estimator itself was run");
    }

    @Test
    void refusesWhatItCannotPredict() {
        plan(-10, "--algorithm", "omp").assertRefused("stcs-ds or stcs-plus or stcs-fs or turbo-cs");
        plan(10).assertRefused("--nmse");
    }
}
