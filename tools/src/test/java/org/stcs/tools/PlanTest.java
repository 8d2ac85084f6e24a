package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlanTest {
    private static Run plan(double targetDb, Object... options) {
        return Run.stcs(
                "plan", "--nmse", targetDb, "--antennas", 128, "--subcarriers", 16, "--trials", 8, List.of(options));
    }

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
    void refusesWhatItCannotPredict() {
        plan(-10, "--algorithm", "omp").assertRefused("stcs-ds or stcs-fs or turbo-cs");
        plan(10).assertRefused("--nmse");
    }
}
