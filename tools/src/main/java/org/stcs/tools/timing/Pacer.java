package org.stcs.tools.timing;

import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/** Waits until each slot is due. It sleeps as a socket's thread does, but spins before a block's last slot, from which latency counts. */
public final class Pacer {
    /** A sleep ends up to about this much too late, so spinning begins this long before a block's last slot. */
    public static final long SPIN_NANOS = 100_000;

    private final LongSupplier clock;
    private final LongConsumer onWake;

    /** After each sleep, {@code onWake} is told how many nanoseconds too late it ended. */
    public Pacer(LongSupplier clock, LongConsumer onWake) {
        this.clock = clock;
        this.onWake = onWake;
    }

    /** Both times are on this pacer's clock. */
    public void await(long dueNanos, long spinFromNanos) {
        long wakeNanos = Math.min(dueNanos, spinFromNanos);
        long now = clock.getAsLong();
        while (now < wakeNanos) {
            LockSupport.parkNanos(wakeNanos - now);
            now = clock.getAsLong();
            onWake.accept(now - wakeNanos);
        }
        while (now < dueNanos) {
            Thread.onSpinWait();
            now = clock.getAsLong();
        }
    }
}
