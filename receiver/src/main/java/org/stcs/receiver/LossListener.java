package org.stcs.receiver;

import org.stcs.annotation.Internal;

/**
 * Hears what a live pipeline loses to overload, on the source's thread and on the workers' at once. It must neither wait
 * nor allocate.
 *
 * @hidden
 */
@Internal
@FunctionalInterface
public interface LossListener {
    LossListener NONE = (loss, stream, slot, arrivalNanos, count) -> {};

    /**
     * The slot is named as it was put.
     *
     * @param count how many slots in a row, of any streams, were dropped from this one on; 1 for a block that was shed
     */
    void onLoss(Loss loss, int stream, long slot, long arrivalNanos, long count);
}
