package org.stcs.tools.report;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.Counter;
import org.stcs.receiver.PipelineReport;
import org.stcs.replay.file.Documents;

/** The summary for scripts. A key, once released, keeps its name and meaning. */
public final class JsonSummary {
    private JsonSummary() {}

    public static String of(Summary summary) throws IOException {
        PipelineReport report = summary.report();
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("algorithm", summary.algorithm())
                .put("kernel", report.kernel())
                .put("blocks", report.count(Counter.BLOCKS))
                .put("unreliable_blocks", report.count(Counter.BLOCKS_UNRELIABLE))
                .put("warm_blocks", report.count(Counter.BLOCKS_WARM))
                .put("iterations_per_block", finite(summary.iterationsPerBlock()))
                .put("noise_variance", finite(report.noiseVariance()))
                .put("predicted_nmse_db", finite(report.predictedNmseDb()));
        TruthScore score = summary.score();
        if (score != null) {
            root.put("nmse_db", finite(score.nmseDb())).put("scored_blocks", score.scoredBlocks());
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
                .put("slots_per_second", finite(summary.pace().slotsPerSecond()));
        root.putObject("slots")
                .put("received", report.count(Counter.SLOTS_RECEIVED))
                .put("missing", report.count(Counter.SLOTS_MISSING))
                .put("late", report.count(Counter.SLOTS_LATE))
                .put("duplicate", report.count(Counter.SLOTS_DUPLICATE))
                .put("invalid", report.count(Counter.SLOTS_INVALID))
                .put("left_over", report.count(Counter.SLOTS_LEFT_OVER));
        // A file holds no datagrams. The key is there so that one script can read every command's summary.
        root.put("malformed_datagrams", 0);
        return Documents.toJson(root);
    }

    /** JSON has no NaN. */
    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
