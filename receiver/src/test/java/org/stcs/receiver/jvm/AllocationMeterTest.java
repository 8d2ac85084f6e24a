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

    @Test
    void withoutAWarmUpItCountsFromTheFirstHundredCleanIntervals() {
        AllocationMeter meter = AllocationMeter.onceCompiled();
        byte[][] kept = new byte[2][];
        meter.sample();
        kept[0] = new byte[10_000_000];
        sample(meter, 100);
        double tooShort = meter.bytesPerInterval();
        sample(meter, 200);
        kept[1] = new byte[3_000_000];
        meter.sample();
        double compiled = meter.bytesPerInterval();
        assertThat(tooShort).isBetween(100_000.0, 101_000.0);
        assertThat(compiled).as("what comes later still counts").isBetween(10_000.0, 15_000.0);
    }

    private static void sample(AllocationMeter meter, int times) {
        for (int i = 0; i < times; i++) {
            meter.sample();
        }
    }
}
