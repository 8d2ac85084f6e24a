package org.stcs.tools.bench;

import java.util.LinkedHashMap;
import java.util.Map;
import org.HdrHistogram.Histogram;

/** One line of results. Each value's key names its unit. */
public record Figure(String name, Map<String, Double> values) {
    static Histogram newHistogram() {
        return new Histogram(3);
    }

    static Figure ofTimes(String name, Histogram nanos) {
        Map<String, Double> values = new LinkedHashMap<>();
        values.put("p50_us", nanos.getValueAtPercentile(50) / 1e3);
        values.put("p99_us", nanos.getValueAtPercentile(99) / 1e3);
        values.put("max_us", nanos.getMaxValue() / 1e3);
        values.put("samples", (double) nanos.getTotalCount());
        return new Figure(name, values);
    }
}
