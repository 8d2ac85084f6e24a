package org.stcs.receiver.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PeriodicPollingTest {
    private static final long MICRO = 1000;
    private static final long PERIOD = 7000 * MICRO;

    private final PeriodicPolling polling = new PeriodicPolling();

    @Test
    void pollsOnlyAroundTheNextBurstEvenAfterOneWasLost() {
        assertThat(polling.isDue(0)).isFalse();
        for (int burst : new int[] {1, 2, 3, 4, 6}) {
            polling.heard(burst * PERIOD);
            polling.heard(burst * PERIOD + 100 * MICRO);
        }
        assertThat(polling.isDue(6 * PERIOD + 200 * MICRO)).isTrue();
        assertThat(polling.isDue(6 * PERIOD + PERIOD / 2)).isFalse();
        assertThat(polling.isDue(7 * PERIOD - 300 * MICRO)).isTrue();
        assertThat(polling.isDue(7 * PERIOD + 300 * MICRO)).isTrue();
        assertThat(polling.isDue(7 * PERIOD + 500 * MICRO)).isFalse();
        assertThat(polling.isDue(100 * PERIOD)).isFalse();
    }
}
