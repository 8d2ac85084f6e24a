package org.stcs.receiver;

import org.stcs.annotation.Internal;

/**
 * Is told what a live pipeline loses to overload. The source's thread and the workers' may call it concurrently. It
 * must neither wait
 * nor allocate.
 *
 * @hidden
 */
@Internal
@FunctionalInterface
public interface LossListener {
    LossListener NONE = (loss, stream, slot, arrivalNanos, count) -> {};

    /**
     * Reports a slot by the stream and index that the source gave it.
     *
     * @param count how many slots in a row, of any streams, were dropped from this one on; 1 for a block that was shed
     */
    void onLoss(Loss loss, int stream, long slot, long arrivalNanos, long count);
}
