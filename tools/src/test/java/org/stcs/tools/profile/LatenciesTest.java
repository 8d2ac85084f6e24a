package org.stcs.tools.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.receiver.Probe;

/** The arithmetic, on made-up times: a slot every 10 ns, and a block due at 90, 190, 290 and so on. */
class LatenciesTest {
    private final Timeline timeline = new Timeline(new Schedule(10, 10, 1, 0, 1, 5));

    private void ends(int block, long... nanos) {
        for (int stage = 0; stage < nanos.length; stage++) {
            timeline.mark(block, Stage.ALL.get(stage), nanos[stage]);
        }
        timeline.countIterations(block, 2);
    }

    private long[] durations(int block) {
        long[] nanos = new long[Stage.ALL.size()];
        timeline.durations(block, nanos);
        return nanos;
    }

    @Test
    void stagesRunOnFromWhenTheLastSlotWasDue() {
        ends(1, 191, 193, 196, 200, 205, 211, 218);
        assertThat(durations(1)).containsExactly(1, 2, 3, 4, 5, 6, 7);
    }

    @Test
    void aBlockThatClosedWithoutItsLastSlotIsNotChargedForSendingIt() {
        ends(1, 900, 181, 182, 400, 405, 406, 405);
        assertThat(LongStream.of(durations(1)).sum()).isEqualTo(406 - 190);
    }

    @Test
    void aBlockThatIsNeverPublishedWaitsForTheNextThatIs() {
        ends(0, 90, 90, 90, 90, 990, 990, 990);
        ends(1, 190, 191, 380, 381);
        ends(2, 290, 291, 382, 383, 385, 386);
        ends(3, 390, 391, 392, 393, 394, 395, 396);
        Latencies latencies = new Latencies(timeline, 5, 50, 600);
        Map<String, Histogram> measured = latencies.histograms(1, 5);
        assertThat(measured.get("total").recordedValues())
                .map(value -> value.getValueIteratedTo())
                .containsExactly(5L, 96L, 110L, 196L);
        assertThat(measured.get("ring").getMaxValue()).isEqualTo(189);
        assertThat(measured.get("estimation").getMaxValue())
                .as("the warm-up is left out")
                .isEqualTo(2);
        assertThat(List.of(latencies.dueBlocks, latencies.misses, latencies.unpublishedBlocks, latencies.skippedBlocks))
                .containsExactly(4L, 3L, 2L, 1L);
        assertThat(latencies.firstBlockNanos()).isEqualTo(900);
        assertThat(latencies.slowest().orElseThrow().block()).isEqualTo(1);
    }

    @Test
    void aProbeChargesTheWaitForAMissingSlotToAssembly() {
        TimeRecorder instruments = new TimeRecorder(timeline.schedule, null, false);
        Probe probe = instruments.newProbe();
        long lastEntered = System.nanoTime();
        probe.taken(lastEntered);
        long taken = instruments.now();
        probe.taken(System.nanoTime());
        probe.closed(0, 1, lastEntered);
        assertThat(instruments.timeline.end(1, Stage.RING)).isBetween(instruments.sinceStart(lastEntered), taken);
        assertThat(instruments.timeline.end(1, Stage.ASSEMBLY)).isGreaterThan(taken);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1, 1024, 0",
        "1, 1, 1024, 1",
        "1, 1, 1024, 13",
        "40, 1, 1024, 7",
        "3, 1, 20, 20",
        "14000, 100, 100000000, 100",
        "14000, 100, 100000000, 333333"
    })
    void aSweepEndsJustBelowWhatCanBeBorne(long start, long least, long most, long bearable) throws Exception {
        List<Long> tried = new ArrayList<>();
        long found = Sweep.highest(start, least, most, load -> tried.add(load) && load <= bearable);
        assertThat(found).isBetween((long) Math.ceil(bearable / 1.07), bearable);
        assertThat(tried).doesNotHaveDuplicates().hasSizeLessThan(15).allMatch(load -> load >= least && load <= most);
    }
}
