package org.stcs.tools.timing;

import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import org.HdrHistogram.Histogram;

/** Percentiles of times. The histograms hold nanoseconds to three digits, and recording never allocates or throws. */
public final class Times {
    private static final long LONGEST_NANOS = TimeUnit.HOURS.toNanos(2);

    private Times() {}

    public static Histogram newHistogram() {
        return new Histogram(LONGEST_NANOS, 3);
    }

    public static void record(Histogram histogram, long nanos) {
        histogram.recordValue(Math.max(0, Math.min(nanos, LONGEST_NANOS)));
    }

    public static double micros(Histogram histogram, double percentile) {
        return histogram.getValueAtPercentile(percentile) / 1e3;
    }

    /** Of an even number of values, this returns the upper of the two in the middle. */
    public static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted[sorted.length / 2];
    }
}
