package org.stcs.receiver;

import java.util.concurrent.locks.LockSupport;
import org.stcs.receiver.assembly.Slot;

/**
 * How a source waits when the ring is full. Each time that it wakes it may take a worker's core, so it learns to sleep until a
 * quarter to a half of the ring is free.
 */
final class FullRingWait {
    private static final long SHORTEST_NANOS = 10_000;
    private static final long LONGEST_NANOS = 4_000_000;

    private final Ring<Slot> ring;
    private long sleepNanos = SHORTEST_NANOS;

    FullRingWait(Ring<Slot> ring) {
        this.ring = ring;
    }

    void sleep() {
        LockSupport.parkNanos(sleepNanos);
        double free = ring.freeShare();
        if (free < 0.25) {
            sleepNanos = Math.min(sleepNanos + sleepNanos / 8, LONGEST_NANOS);
        } else if (free > 0.5) {
            sleepNanos = Math.max(sleepNanos / 2, SHORTEST_NANOS);
        }
    }
}
