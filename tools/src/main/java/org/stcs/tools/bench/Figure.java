package org.stcs.tools.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import org.stcs.tools.timing.Times;

/**
 * One line of results. Each value's key names its unit.
 *
 * @param skipped why there are no values, or null
 */
public record Figure(
        String name, Map<String, Double> values, @Nullable String skipped) {
    Figure(String name, Map<String, Double> values) {
        this(name, values, null);
    }

    static Figure skipped(String name, String reason) {
        return new Figure(name, Map.of(), reason);
    }

    static Figure ofMicros(String name, double micros) {
        return new Figure(name, Map.of("us", micros));
    }

    Figure with(String key, double value) {
        Map<String, Double> more = new LinkedHashMap<>(values);
        more.put(key, value);
        return new Figure(name, more, skipped);
    }

    /** Adds the median and the p99 in units of F. */
    Figure inUnitsOf(double fftMicros) {
        Figure figure = this;
        for (String percentile : List.of("p50", "p99")) {
            Double micros = values.get(percentile + "_us");
            figure = micros == null ? figure : figure.with(percentile + "_f", micros / fftMicros);
        }
        return figure;
    }

    static Figure ofTimes(String name, Histogram nanos) {
        Map<String, Double> values = new LinkedHashMap<>();
        values.put("p50_us", Times.micros(nanos, 50));
        values.put("p99_us", Times.micros(nanos, 99));
        values.put("max_us", Times.micros(nanos, 100));
        values.put("samples", (double) nanos.getTotalCount());
        return new Figure(name, values);
    }
}
