package org.stcs.tools.profile;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import org.stcs.replay.file.Documents;
import org.stcs.tools.report.JsonSummary;
import org.stcs.tools.timing.Times;

/** The profile for scripts: the keys of every run's summary, and its own. A key, once released, keeps its meaning. */
public final class ProfileJson {
    private ProfileJson() {}

    public static String of(Profile profile, @Nullable Sweep sweep) throws IOException {
        ObjectNode root = (ObjectNode) new ObjectMapper().readTree(JsonSummary.of(profile.summary));
        Latencies latencies = profile.latencies;
        double allocated =
                profile.allocated.values().stream().mapToDouble(bytes -> bytes).sum();
        root.put("allocated_bytes_per_block", JsonSummary.finite(allocated))
                .put("transport", profile.plan.loopback() ? "loopback" : "in-process")
                .put("streams", profile.plan.streams())
                .put("due_slots_per_second", profile.plan.slotsPerSecond())
                .put("seconds", profile.seconds())
                .put("due_blocks", latencies.dueBlocks)
                .put("unpublished_blocks", latencies.unpublishedBlocks)
                .put("consumer_skipped_blocks", latencies.skippedBlocks)
                .put("deadline_us", profile.plan.deadlineNanos() / 1e3)
                .put("deadline_misses", latencies.misses)
                .put("consumer_deadline_misses", latencies.consumerMisses)
                .put("prepared_blocks", profile.preparedBlocks)
                .put("first_block_us", JsonSummary.finite(latencies.firstBlockNanos() / 1e3))
                .put("collections", profile.host.collections())
                .put("collection_ms", profile.host.collectionMillis())
                .put("compilation_ms", profile.host.compilingMillis());
        ObjectNode stages = root.putObject("stages_us");
        profile.blocks.forEach((name, histogram) -> putTimes(stages, name, histogram));
        putTimes(root, "slot_to_ring_us", profile.slotsToRing);
        putTimes(root, "slot_in_ring_us", profile.slotsInRing);
        putTimes(root, "jitter_us", profile.jitter);
        root.putObject("iterations")
                .put("p50", latencies.iterations.getValueAtPercentile(50))
                .put("p99", latencies.iterations.getValueAtPercentile(99))
                .put("max", latencies.iterations.getMaxValue());
        ObjectNode threads = root.putObject("allocated_bytes_per_block_by_thread");
        profile.allocated.forEach((thread, bytes) -> threads.put(thread, JsonSummary.finite(bytes)));
        latencies.slowest().ifPresent(trace -> putTrace(root.putObject("slowest_block"), trace));
        Plan.Stall stall = profile.plan.stall();
        if (stall != null) {
            root.putObject("stall").put("stage", stall.stage().text()).put("us", profile.stalledNanos / 1e3);
        }
        if (sweep != null) {
            putSweep(root.putObject("sweep"), sweep);
        }
        return Documents.toJson(root);
    }

    private static void putTimes(ObjectNode parent, String key, Histogram nanos) {
        parent.putObject(key)
                .put("p50", Times.micros(nanos, 50))
                .put("p90", Times.micros(nanos, 90))
                .put("p99", Times.micros(nanos, 99))
                .put("p999", Times.micros(nanos, 99.9))
                .put("max", Times.micros(nanos, 100))
                .put("count", nanos.getTotalCount());
    }

    private static void putTrace(ObjectNode node, Latencies.Trace trace) {
        ObjectNode stages =
                node.put("stream", trace.stream()).put("block", trace.block()).putObject("stages_us");
        trace.nanos().forEach((stage, nanos) -> stages.put(stage.text(), nanos / 1e3));
    }

    private static void putSweep(ObjectNode node, Sweep sweep) {
        ArrayNode trials = node.put("slots_per_second", sweep.slotsPerSecond())
                .put("streams", sweep.streams())
                .putArray("trials");
        for (Sweep.Trial trial : sweep.trials()) {
            trials.addObject()
                    .put("slots_per_second", trial.slotsPerSecond())
                    .put("streams", trial.streams())
                    .put("passed", trial.passed())
                    .put("missed_share", JsonSummary.finite(trial.missedShare()))
                    .put("total_p99_us", trial.p99Micros())
                    .put("total_to_consumer_p99_us", trial.consumerP99Micros())
                    .put("jitter_p99_us", trial.jitterP99Micros())
                    .put("longest_stage", trial.limit());
        }
    }
}
