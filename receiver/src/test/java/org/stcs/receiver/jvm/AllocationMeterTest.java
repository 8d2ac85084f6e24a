package org.stcs.receiver.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AllocationMeterTest {
    @Test
    void seesWhatIsAllocatedBetweenSamples() {
        AllocationMeter meter = new AllocationMeter();
        byte[][] kept = new byte[10][];
        meter.sample();
        for (int i = 0; i < kept.length; i++) {
            kept[i] = new byte[100_000];
            meter.sample();
        }
        assertThat(meter.bytesPerInterval()).isBetween(100_000.0, 101_000.0);
    }
}
