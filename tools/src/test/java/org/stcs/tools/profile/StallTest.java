package org.stcs.tools.profile;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.PipelineMode;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.tools.workload.Workload;

/**
 * Two streams have a block every 10 ms, and one stage stalls for 60 ms. A busy machine adds stalls of its own, so real runs
 * are checked against lower bounds, and exact values on simulated times.
 */
class StallTest {
    private static final long PERIOD_NANOS = 10_000_000;
    private static final long STALL_NANOS = 60_000_000;
    private static final Link LINK = Link.seeded(32, 4, 16, 1);

    /** The timeouts are long, so that the block which is to stall is never shed. */
    private static JsonNode profile(Stage stage, double seconds) throws Exception {
        PipelineMode mode = PipelineMode.live(new AssemblyRules(false, 64, 600_000, 600_000, 2), 60_000);
        EstimatorSettings settings = EstimatorSettings.defaults().withScalarKernel(true);
        Plan plan = new Plan(1600, 2, seconds, 0, PERIOD_NANOS, true, new Plan.Stall(stage, STALL_NANOS));
        Profiler profiler = new Profiler(Workload.walking(LINK, 2), settings, streams -> mode, Assertions::fail);
        return new ObjectMapper().readTree(ProfileJson.of(profiler.run(plan, false), null));
    }

    private static double stalledMicros(JsonNode run) {
        double micros = run.at("/stall/us").asDouble();
        assertThat(micros).isGreaterThanOrEqualTo(STALL_NANOS / 1e3);
        return micros;
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource(value = Stage.class, mode = EnumSource.Mode.EXCLUDE, names = "CONSUMER")
    void aStallShowsAtItsStageAndMakesTheNextBlocksLate(Stage stage) throws Exception {
        JsonNode run = profile(stage, 0.1);
        double stalled = stalledMicros(run);
        for (String span : new String[] {stage.text(), Latencies.TOTAL, Latencies.TO_CONSUMER}) {
            assertThat(run.at("/stages_us/" + span + "/max").asDouble())
                    .as(span)
                    .isGreaterThanOrEqualTo(stalled);
        }
        // The blocks that were due 10 to 40 ms into the stall are late too.
        assertThat(run.get("deadline_misses").asInt()).isGreaterThanOrEqualTo(9);
        assertThat(run.get("consumer_deadline_misses").asInt()).isGreaterThanOrEqualTo(9);
        // The pipeline's own latency starts at the socket.
        if (stage != Stage.SENDER) {
            assertThat(run.at("/latency_us/max").asDouble()).isGreaterThanOrEqualTo(stalled);
        }
    }

    /** Each stream has one block, since a consumer that is late skips all but the newest. */
    @Test
    void aStallOfTheConsumerMakesItLate() throws Exception {
        JsonNode run = profile(Stage.CONSUMER, 0.01);
        assertThat(run.at("/stages_us/total_to_consumer/max").asDouble()).isGreaterThanOrEqualTo(stalledMicros(run));
        assertThat(run.get("consumer_deadline_misses").asInt()).isPositive();
    }

    @ParameterizedTest
    @EnumSource(Stage.class)
    void onSimulatedTimesAStallIsChargedToItsStageAndItsBlockAlone(Stage stalled) {
        Schedule schedule = new Schedule(PERIOD_NANOS / 16.0, 16, 2, 0, 0, 10);
        Timeline timeline = new Timeline(schedule);
        int stalledRow = timeline.row(1, 4);
        long resumed = schedule.blockDue(4) + STALL_NANOS;
        for (int row = 0; row < 20; row++) {
            long due = schedule.blockDue(row / 2);
            for (Stage stage : Stage.values()) {
                boolean delayed = row >= stalledRow && stage.compareTo(stalled) >= 0;
                timeline.mark(row, stage, delayed ? Math.max(due, resumed) : due);
            }
            timeline.countIterations(row, 1);
        }
        Latencies latencies = new Latencies(timeline, 10, PERIOD_NANOS, resumed);
        Latencies.Trace slowest = latencies.slowest().orElseThrow();
        assertThat(slowest.stream()).isEqualTo(1);
        assertThat(slowest.block()).isEqualTo(4);
        assertThat(slowest.nanos())
                .hasSize(Stage.values().length)
                .allSatisfy((stage, nanos) -> assertThat(nanos).isEqualTo(stage == stalled ? STALL_NANOS : 0));
        assertThat(latencies.misses).isEqualTo(stalled == Stage.CONSUMER ? 0 : 9);
        assertThat(latencies.consumerMisses).isEqualTo(9);
    }
}
