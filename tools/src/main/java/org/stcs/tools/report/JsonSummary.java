package org.stcs.tools.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Locale;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.PipelineReport;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;
import org.stcs.replay.file.Documents;

/** The summary for scripts. A key, once released, keeps its name and meaning. */
public final class JsonSummary {
    private JsonSummary() {}

    public static String of(Summary summary) throws IOException {
        PipelineReport report = summary.report();
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("algorithm", summary.settings().algorithm())
                .put("kernel", report.kernel())
                .put("blocks", report.count(Counter.BLOCKS))
                .put("unreliable_blocks", report.count(Counter.BLOCKS_UNRELIABLE))
                .put(
                        "likely_cause",
                        report.likelyCause()
                                .map(cause -> cause.kind().name().toLowerCase(Locale.ROOT))
                                .orElse(null))
                .put("partial_blocks", report.count(Counter.BLOCKS_PARTIAL))
                .put("cut_short_blocks", report.blocksCutShort())
                .put("shed_blocks", report.count(Counter.BLOCKS_SHED))
                .put("warm_blocks", report.count(Counter.BLOCKS_WARM))
                .put("iterations_per_block", finite(summary.iterationsPerBlock()))
                .put("noise_variance", finite(report.noiseVariance()))
                .put("carrier_offset_cycles_per_slot", finite(report.carrierOffset()))
                .put("predicted_nmse_db", finite(report.predictedNmseDb()));
        ArrayNode shed = root.putArray("shed_by_stream");
        report.blocksShedByStream()
                .forEach((stream, blocks) ->
                        shed.addObject().put("stream", stream).put("blocks", blocks));
        summary.outputs().unwritten().putInto(root);
        summary.findings().putInto(root);
        OutputSummary.putInto(root, summary.outputs());
        Summary baseline = summary.baseline();
        if (baseline != null) {
            OutputSummary.putInto(
                    root.putObject("baseline")
                            .put("algorithm", baseline.settings().algorithm()),
                    baseline.outputs());
        }
        root.putObject("estimate_us")
                .put("p50", report.estimateMicros(50))
                .put("p99", report.estimateMicros(99))
                .put("max", report.estimateMicros(100));
        root.putObject("latency_us")
                .put("p50", report.latencyMicros(50))
                .put("p99", report.latencyMicros(99))
                .put("p999", report.latencyMicros(99.9))
                .put("max", report.latencyMicros(100));
        root.put("allocated_bytes_per_block", finite(summary.allocatedBytesPerBlock()))
                .put("slots_per_second", finite(summary.slotsPerSecond()))
                .put("kernel_drops", report.count(Counter.KERNEL_DROPS))
                .put("recorded_datagrams", report.count(Counter.DATAGRAMS_RECORDED));
        putInputCounts(root, report::count);
        return Documents.toJson(root);
    }

    /** Adds the counts of slots and datagrams. */
    public static void putInputCounts(ObjectNode root, ToLongFunction<Counter> count) {
        ObjectNode slots = root.putObject("slots");
        Counters.SLOTS.forEach(counter -> slots.put(CounterNames.key(counter), count.applyAsLong(counter)));
        ObjectNode malformed = root.put("streams_opened", count.applyAsLong(Counter.STREAMS_OPENED))
                .put("streams_expired", count.applyAsLong(Counter.STREAMS_EXPIRED))
                .put("restarts", count.applyAsLong(Counter.RESTARTS))
                .put("datagrams", count.applyAsLong(Counter.DATAGRAMS))
                .put("second_sender_datagrams", count.applyAsLong(Counter.DATAGRAMS_SECOND_SENDER))
                .put("excluded_datagrams", count.applyAsLong(Counter.DATAGRAMS_EXCLUDED))
                .put("malformed_datagrams", CounterNames.malformed(count))
                .putObject("malformed");
        Counters.MALFORMED.forEach(counter -> malformed.put(CounterNames.key(counter), count.applyAsLong(counter)));
    }

    /** Returns null for NaN and infinity, which JSON cannot hold. */
    public static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
