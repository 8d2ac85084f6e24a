package org.stcs.replay.report;

import java.util.List;
import org.stcs.receiver.PipelineReport;
import org.stcs.receiver.StreamFinding;
import org.stcs.receiver.counters.Counter;

/**
 * Timing, warnings and findings from the source of a run.
 *
 * @param dueSeconds how long a paced replay should have taken, otherwise zero
 * @param fullSpeed whether the replay was unpaced and had no warm-up. Latency then includes queueing.
 * @param findings the findings of the capture or the decoder
 */
public record SourceReport(
        double seconds,
        double dueSeconds,
        boolean fullSpeed,
        double allocatedBytesPerBlock,
        List<String> warnings,
        List<StreamFinding> findings) {

    /** The mean slot rate, which is not finite if no time passed. */
    public double slotsPerSecond(PipelineReport pipeline) {
        return pipeline.count(Counter.SLOTS_RECEIVED) / seconds;
    }
}
