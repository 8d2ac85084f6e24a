package org.stcs.tools.monitor;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import org.stcs.receiver.counters.Counter;
import org.stcs.tools.report.CounterNames;
import org.stcs.tools.report.JsonSummary;

/** What the live page draws. The two change together, so its keys are no promise. */
final class LiveState {
    static final List<Counter> STREAM_COUNTERS = List.of(
            Counter.BLOCKS,
            Counter.BLOCKS_SHED,
            Counter.SLOTS_USED,
            Counter.SLOTS_MISSING,
            Counter.SLOTS_LATE,
            Counter.SLOTS_DUPLICATE,
            Counter.RESTARTS);

    private static final int MAX_HEAT_MAPS = 32;

    private final HeatMap heatMap;

    LiveState(HeatMap heatMap) {
        this.heatMap = heatMap;
    }

    ObjectNode of(Monitor monitor) {
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("link", monitor.link.toString())
                .put("rows", monitor.link.trainingLength())
                .put("taps", heatMap.bandTaps)
                .put("map_width", heatMap.angles)
                .put("map_height", heatMap.taps)
                .put("map_range_db", HeatMap.RANGE_DB)
                .put("p50_us", JsonSummary.finite(monitor.recentLatencyMicros(50)))
                .put("p99_us", JsonSummary.finite(monitor.recentLatencyMicros(99)));
        putCounters(root, List.of(Counter.values()), monitor::count);
        ArrayNode streams = root.putArray("streams");
        List<StreamView> views = monitor.streams();
        views.sort(Comparator.comparingLong(view -> view.stream));
        for (StreamView view : views) {
            ObjectNode stream = streams.addObject()
                    .put("id", view.stream)
                    .put("block", Long.toString(view.estimate.block()))
                    .put("rows_used", view.estimate.rowsUsed())
                    .put("nmse_db", view.estimate.predictedNmseDb())
                    .put("reliable", view.estimate.isReliable())
                    .put("latency_us", view.latencyNanos / 1e3)
                    .put("age_s", view.ageSeconds());
            putCounters(stream, STREAM_COUNTERS, view::count);
            if (streams.size() <= MAX_HEAT_MAPS) {
                stream.put("map", heatMap.of(view.estimate.channel()));
            }
        }
        return root;
    }

    private static void putCounters(ObjectNode parent, List<Counter> counters, ToLongFunction<Counter> count) {
        ObjectNode counts = parent.putObject("counts");
        counters.forEach(counter -> counts.put(CounterNames.name(counter), count.applyAsLong(counter)));
    }
}
