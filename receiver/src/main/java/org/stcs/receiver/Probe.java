package org.stcs.receiver;

import org.stcs.annotation.Internal;
import org.stcs.estimator.Estimate;

/**
 * Is told where one thread of the hot path has got to, and reads its own clock. It must neither wait nor allocate. Where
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

        /** Probes of the same class whose findings are thrown away, so that the code is compiled with them in it. */
        default Factory forWarmUp() {
            return this;
        }
    }

    /** On the source's thread: this slot is about to enter the ring. */
    default void entering(long slot) {}

    /** On a worker's thread, as are the rest: it has found the slot that entered at this time. */
    default void taken(long enteredNanos) {}

    /** It has done the early work for a block, which is still open. */
    default void prepared() {}

    /** A block of this worker's has closed. It is estimated next, unless it is shed. */
    default void closed(long stream, long block, long lastEnteredNanos) {}

    default void estimated() {}

    /** Readers and queues have the estimate. */
    default void published(Estimate estimate) {}
}
