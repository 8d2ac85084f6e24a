package org.stcs.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.agrona.concurrent.CachedNanoClock;
import org.junit.jupiter.api.Test;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.counters.Counter;

/** The hot path, stepped by hand with a clock that the test sets. */
class EstimationStageTest {
    private static final Link LINK = Link.seeded(16, 2, 4, 1);

    private final CachedNanoClock clock = new CachedNanoClock();
    private final HotPath stage =
            new HotPath(LINK, EstimatorSettings.defaults(), PipelineMode.lossless(AssemblyRules.ORDERED), clock);
    private final float[] samples = {1, 2, 3, 4};

    private void drain() {
        stage.endInput();
        while (!stage.workers[0].isDone()) {
            stage.doWork();
        }
    }

    @Test
    void latencyRunsFromTheLastSlotToPublication() {
        EstimateReader reader = new EstimateReader(LINK, stage.exchanges);
        for (int slot = 0; slot < 4; slot++) {
            clock.update(1_000_000L * slot);
            stage.offer(0, slot, 0, samples, 0);
        }
        clock.update(3_250_000);
        drain();
        Publication publication = reader.poll();
        assertThat(publication.receivedNanos()).isEqualTo(3_000_000);
        assertThat(publication.publishedNanos()).isEqualTo(3_250_000);
        assertThat(stage.report().latencyMicros(50)).isCloseTo(250, within(0.5));
    }

    @Test
    void aFullRingRefusesASlotAndOverwritesNone() {
        int taken = 0;
        while (stage.offer(0, taken, 0, samples, 0)) {
            taken++;
        }
        drain();
        assertThat(stage.counters.get(Counter.BLOCKS)).isPositive().isEqualTo(taken / 4);
        assertThat(stage.counters.get(Counter.SLOTS_MISSING)).isZero();
    }

    @Test
    void countsSlotsThatHoldNaN() {
        for (int slot = 0; slot < 4; slot++) {
            stage.offer(0, slot, 0, slot == 1 ? new float[] {0, 0, Float.NaN, 0} : samples, 0);
        }
        drain();
        assertThat(stage.counters.get(Counter.SLOTS_INVALID)).isEqualTo(1);
    }
}
