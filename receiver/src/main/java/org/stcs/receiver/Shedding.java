package org.stcs.receiver;

import org.stcs.receiver.assembly.Slot;
import org.stcs.receiver.assembly.StreamTable;

/**
 * Decides which blocks a live pipeline skips. A short stall is simply caught up. Once the ring's oldest slot is too old,
 * or the ring half full, every block is skipped up to each stream's newest, and latency starts again from nothing.
 */
final class Shedding {
    private final PipelineMode mode;
    private final int trainingLength;
    private final Ring<Slot>.Reader slots;
    private final StreamTable streams;
    private boolean skipping;

    Shedding(PipelineMode mode, int trainingLength, Ring<Slot>.Reader slots, StreamTable streams) {
        this.mode = mode;
        this.trainingLength = trainingLength;
        this.slots = slots;
        this.streams = streams;
    }

    /** Whether to skip the block that has just closed. */
    boolean isStale(long nowNanos) {
        Slot oldest = mode.live() ? slots.peek() : null;
        // With less than a block waiting for each stream, this one is as new as they come.
        if (oldest == null || slots.size() <= trainingLength || slots.size() <= newestSlots(oldest)) {
            skipping = false;
        } else if (nowNanos - oldest.enteredNanos() > mode.maxAgeNanos() || 2 * slots.size() > slots.capacity()) {
            skipping = true;
        }
        return skipping;
    }

    private long newestSlots(Slot oldest) {
        return Math.min((long) trainingLength * streams.busyStreams(oldest), slots.capacity() / 4);
    }
}
