package org.stcs.tools.monitor;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.StreamFinding;
import org.stcs.receiver.counters.Counter;
import org.stcs.replay.report.FindingList;
import org.stcs.tools.report.CounterNames;
import org.stcs.tools.report.JsonSummary;

/** The JSON that the live page draws. The page ships with it, so its keys may change between releases. */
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
                .put("taps", heatMap.map.delays.bandTaps)
                .put("delay_us", JsonSummary.finite(heatMap.map.delays.spanSeconds * 1e6))
                .put(
                        "slot_rate_hz",
                        JsonSummary.finite(monitor.link.slotRateHz().orElse(Double.NaN)))
                .put("map_width", heatMap.angles)
                .put("map_height", heatMap.taps)
                .put("map_range_db", HeatMap.RANGE_DB)
                .put("p50_us", JsonSummary.finite(monitor.recentLatencyMicros(50)))
                .put("p99_us", JsonSummary.finite(monitor.recentLatencyMicros(99)));
        putCounters(root, List.of(Counter.values()), monitor::count);
        putIq(root, monitor.iq());
        ArrayNode streams = root.putArray("streams");
        List<StreamView> views = monitor.streams();
        views.sort(Comparator.comparingLong(view -> view.stream));
        Map<Long, SignalFigures> signals = monitor.signals(views);
        Map<Long, List<StreamFinding>> findings = monitor.findings().all().stream()
                .collect(Collectors.groupingBy(StreamFinding::stream, HashMap::new, Collectors.toList()));
        for (StreamView view : views) {
            ObjectNode stream = streams.addObject()
                    .put("id", view.stream)
                    .put("block", Long.toString(view.estimate.block()))
                    .put("rows_used", view.estimate.rowsUsed())
                    .put("nmse_db", view.estimate.predictedNmseDb())
                    .put("reliable", view.estimate.isReliable())
                    .put("latency_us", view.latencyNanos / 1e3)
                    .put("age_s", view.ageSeconds());
            putSignal(stream, Objects.requireNonNull(signals.get(view.stream)));
            FindingList.of(Objects.requireNonNullElse(findings.remove(view.stream), List.of()))
                    .putInto(stream);
            putCounters(stream, STREAM_COUNTERS, view::count);
            if (streams.size() <= MAX_HEAT_MAPS) {
                stream.put("map", heatMap.of(view.estimate.channel()));
            }
        }
        // A stream that has no estimate has no card on the page, so its findings are listed separately.
        FindingList.of(findings.values().stream().flatMap(List::stream).toList())
                .sentences(true)
                .forEach(root.putArray("other_findings")::add);
        return root;
    }

    private static void putIq(ObjectNode root, @Nullable IqFigures iq) {
        if (iq != null) {
            ObjectNode stage = root.putObject("iq")
                    .put("lock", iq.lock().words)
                    .put("clipped", JsonSummary.finite(iq.clippedShare()))
                    .put("offset", JsonSummary.finite(iq.offsetCyclesPerSlot()));
            putLevel(stage, iq.levelDbfs());
        }
    }

    private static void putSignal(ObjectNode stream, SignalFigures signal) {
        stream.put("clipped", JsonSummary.finite(signal.clippedShare()))
                .put("snr_db", JsonSummary.finite(signal.snrDb()))
                .put("offset", JsonSummary.finite(signal.offsetCyclesPerSlot()));
        putLevel(stream, signal.levelDbfs());
    }

    private static void putLevel(ObjectNode parent, double dbfs) {
        parent.put("level_dbfs", JsonSummary.finite(dbfs)).put("no_signal", dbfs == Double.NEGATIVE_INFINITY);
    }

    private static void putCounters(ObjectNode parent, List<Counter> counters, ToLongFunction<Counter> count) {
        ObjectNode counts = parent.putObject("counts");
        counters.forEach(counter -> counts.put(CounterNames.name(counter), count.applyAsLong(counter)));
    }
}
