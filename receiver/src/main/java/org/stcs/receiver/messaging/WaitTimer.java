package org.stcs.receiver.messaging;

import java.util.concurrent.TimeUnit;
import org.agrona.concurrent.NanoClock;

/**
 * Measures a wait in short steps. Time for which this process was suspended is left out, so that it does not count
 * towards a peer's timeout.
 */
final class WaitTimer {
    private static final long LONGEST_STEP_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    private final NanoClock clock;
    private long lastNanos;
    private long waitedNanos;

    WaitTimer(NanoClock clock) {
        this.clock = clock;
        lastNanos = clock.nanoTime();
    }

    void restart() {
        lastNanos = clock.nanoTime();
        waitedNanos = 0;
    }

    /** Returns the time waited so far. Call it after each short sleep. */
    long waitedNanos() {
        long nowNanos = clock.nanoTime();
        waitedNanos += Math.min(nowNanos - lastNanos, LONGEST_STEP_NANOS);
        lastNanos = nowNanos;
        return waitedNanos;
    }
}
