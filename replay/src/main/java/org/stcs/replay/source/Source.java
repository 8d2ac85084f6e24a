package org.stcs.replay.source;

import java.io.Closeable;
import java.io.IOException;
import java.util.function.Consumer;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.PipelineReport;
import org.stcs.receiver.SourcePort;
import org.stcs.replay.report.SourceReport;

/** Feeds a pipeline once. A receiver takes the steps in the order in which they stand here. */
public interface Source extends Closeable {
    Link link();

    /** Whether slots come by the clock. If not, nothing is warmed up. */
    boolean keepsTime();

    /** Whether it marks the blocks that a live run shed. The mark comes with a block's last slot, too late for early work. */
    default boolean repeatsLosses() {
        return false;
    }

    default void warmUp() throws IOException {}

    /** Opens what it needs for a run with these settings. {@code warn} may be called on any thread. */
    default void connect(SourcePort port, EstimatorSettings settings, Consumer<String> warn) throws IOException {}

    /** Puts slots until they end, or until {@link #stop}. */
    void feed(SourcePort port) throws IOException, InterruptedException;

    /** Any thread may call it, at any time. */
    void stop();

    /** Called once the pipeline has finished. */
    SourceReport finish(PipelineReport pipeline) throws InterruptedException;
}
