package org.stcs.replay.source;

import java.io.Closeable;
import java.io.IOException;
import java.util.function.Consumer;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.PipelineReport;
import org.stcs.receiver.SourcePort;
import org.stcs.replay.report.SourceReport;

/** Feeds slots to a pipeline, for one run. A receiver calls the methods in the order in which they are declared. */
public interface Source extends Closeable {
    Link link();

    /** Whether slots arrive live or at a set rate. If not, the JIT warm-up is skipped. */
    boolean isRealTime();

    /**
     * Whether the source marks the blocks that a live run shed. The mark comes with a block's last slot, so estimation
     * must not start before that slot.
     */
    default boolean repeatsLosses() {
        return false;
    }

    default void warmUp() throws IOException {}

    /** Opens what it needs for a run with these settings. {@code warn} may be called on any thread. */
    default void connect(SourcePort port, EstimatorSettings settings, Consumer<String> warn) throws IOException {}

    /** Writes slots to the port until the input ends or {@link #stop} is called. */
    void feed(SourcePort port) throws IOException, InterruptedException;

    /** Makes {@link #feed} return. Any thread may call this, at any time. */
    void stop();

    /** Called once the pipeline has finished. */
    SourceReport finish(PipelineReport pipeline) throws InterruptedException;
}
