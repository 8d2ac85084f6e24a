package org.stcs.replay.report;

import java.util.List;
import org.stcs.receiver.PipelineReport;
import org.stcs.receiver.StreamFinding;
import org.stcs.receiver.counters.Counter;

/**
 * How a run's slots came.
 *
 * @param dueSeconds how long a paced replay should have taken, otherwise zero
 * @param fullSpeed whether slots came as fast as they were taken, with no warm-up. Latency then includes queueing.
 * @param findings those of the capture or the decoder
 */
public record SourceReport(
        double seconds,
        double dueSeconds,
        boolean fullSpeed,
        double allocatedBytesPerBlock,
        List<String> warnings,
        List<StreamFinding> findings) {

    /** Not finite if no time passed. */
    public double slotsPerSecond(PipelineReport pipeline) {
        return pipeline.count(Counter.SLOTS_RECEIVED) / seconds;
    }
}
