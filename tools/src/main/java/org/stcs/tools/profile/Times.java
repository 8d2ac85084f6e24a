package org.stcs.tools.profile;

import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;

/** Histograms of nanoseconds, to three digits, that never grow and never throw. */
final class Times {
    private static final long LONGEST_NANOS = TimeUnit.HOURS.toNanos(2);

    private Times() {}

    static Histogram newHistogram() {
        return new Histogram(LONGEST_NANOS, 3);
    }

    static void record(Histogram histogram, long nanos) {
        histogram.recordValue(Math.max(0, Math.min(nanos, LONGEST_NANOS)));
    }

    static double micros(Histogram histogram, double percentile) {
        return histogram.getValueAtPercentile(percentile) / 1e3;
    }
}
