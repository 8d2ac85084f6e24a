package org.stcs.tools.report;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;
import org.agrona.collections.LongHashSet;
import org.stcs.receiver.Publication;
import org.stcs.receiver.jvm.AllocationMeter;
import org.stcs.receiver.messaging.MessageAssembler;
import org.stcs.replay.file.Documents;

/** What a subscriber received, gathered in constant memory, and its summary. */
public final class SubscriberReport {
    private static final long LONGEST_NANOS = TimeUnit.HOURS.toNanos(1);

    private final Histogram latencyNanos = new Histogram(LONGEST_NANOS, 3);
    private final Histogram transitNanos = new Histogram(LONGEST_NANOS, 3);
    private final AllocationMeter allocation = new AllocationMeter();
    private final LongHashSet streams = new LongHashSet();
    private long blocks;
    private long unreliableBlocks;
    private long weights;
    private double predictedNmseSum;

    public void add(Publication publication, boolean holdsWeights) {
        long nowNanos = System.nanoTime();
        // Another host's clock may be ahead of this one's.
        latencyNanos.recordValue(Math.max(0, Math.min(nowNanos - publication.receivedNanos(), LONGEST_NANOS)));
        transitNanos.recordValue(Math.max(0, Math.min(nowNanos - publication.publishedNanos(), LONGEST_NANOS)));
        streams.add(publication.stream());
        if (holdsWeights) {
            weights++;
        } else {
            blocks++;
            unreliableBlocks += publication.estimate().isReliable() ? 0 : 1;
            predictedNmseSum += Math.pow(10, publication.estimate().predictedNmseDb() / 10);
        }
        allocation.sample();
    }

    private double predictedNmseDb() {
        return 10 * Math.log10(predictedNmseSum / blocks);
    }

    /** A key, once released, keeps its name and meaning. */
    public String json(MessageAssembler.Counts counts, OutputReport outputs) throws IOException {
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("blocks", blocks)
                .put("unreliable_blocks", unreliableBlocks)
                .put("predicted_nmse_db", JsonSummary.finite(predictedNmseDb()))
                .put("weights", weights)
                .put("streams", streams.size())
                .put("publishers", counts.publishers)
                .put("missed_blocks", counts.missed)
                .put("missed_is_exact", counts.exact)
                .put("earlier_blocks", counts.earlier)
                .put("other_shape_blocks", counts.otherShape)
                .put("malformed_messages", counts.malformed)
                .put("unknown_version_messages", counts.unknownVersion)
                .put("allocated_bytes_per_block", JsonSummary.finite(allocation.bytesPerInterval()));
        OutputSummary.putMicros(root.putObject("latency_us"), latencyNanos);
        OutputSummary.putMicros(root.putObject("transit_us"), transitNanos);
        outputs.unwritten().putInto(root);
        OutputSummary.putInto(root, outputs);
        return Documents.toJson(root);
    }

    public String text(MessageAssembler.Counts counts, OutputReport outputs) {
        if (blocks + weights == 0) {
            return TextSummary.line("Received", "nothing") + missed(counts);
        }
        return TextSummary.line(
                        "Received",
                        "%,d estimates%s; streams: %,d; publishers: %,d",
                        blocks,
                        TextSummary.ifAny(weights, "sets of weights"),
                        streams.size(),
                        counts.publishers)
                + missed(counts)
                + (blocks == 0 ? "" : OutputSummary.nmse(outputs, predictedNmseDb()))
                + TextSummary.line("Transit", "%s (publication to here)", OutputSummary.micros(transitNanos))
                + TextSummary.line("Latency", "%s (last slot to here)", OutputSummary.micros(latencyNanos))
                + OutputSummary.text(outputs);
    }

    private static String missed(MessageAssembler.Counts counts) {
        String count = counts.exact ? "%,d" : counts.missed > 0 ? "at least %,d" : "not known";
        return TextSummary.line(
                "Missed", count + TextSummary.ifAny(counts.earlier, "more from before joining"), counts.missed);
    }
}
