package org.stcs.receiver;

import org.stcs.annotation.Internal;
import org.stcs.estimator.Estimate;

/**
 * Is called at each step of one thread of the hot path, so that a profiler can take the time. It must neither wait nor
 * allocate. Where
 * nobody profiles, the JIT compiler removes these calls.
 *
 * @hidden
 */
@Internal
public interface Probe {
    Probe NONE = new Probe() {};

    /**
     * Makes a probe for each thread of a pipeline, before any of them runs.
     *
     * @hidden
     */
    @Internal
    interface Factory {
        Factory NONE = () -> Probe.NONE;

        Probe newProbe();

        /** Probes of the same class whose times are discarded, so that the code is compiled with them in it. */
        default Factory forWarmUp() {
            return this;
        }
    }

    /** On the source's thread: this slot is about to enter the ring. */
    default void entering(long slot) {}

    /**
     * The worker has taken the slot that entered the ring at this time. This call and those below are on the worker's
     * thread.
     */
    default void taken(long enteredNanos) {}

    /** The worker has done the early work for a block, which is still open. */
    default void prepared() {}

    /** A block of this worker's has closed. It is estimated next, unless it is shed. */
    default void closed(long stream, long block, long lastEnteredNanos) {}

    default void estimated() {}

    /** Readers and queues have the estimate. */
    default void published(Estimate estimate) {}
}
