package org.stcs.receiver.messaging;

import java.util.concurrent.locks.LockSupport;

/**
 * The subscriber's idle strategy. No other process can wake a subscriber, but blocks come at a steady rate. So it polls
 * around the time that the next message is due, and otherwise sleeps for short times. For one thread.
 */
final class PeriodicPolling {
    private static final long SLEEP_NANOS = 50_000;

    /**
     * Polling lasts this long on either side of the due time, to cover a late wake-up and the jitter of the estimator's
     * time.
     */
    private static final long MARGIN_NANOS = 400_000;

    /** Streams on one slot clock come in a burst, so a message is often followed this soon by another. */
    private static final long BURST_NANOS = 200_000;

    /** The times between the starts of the last bursts. */
    private final long[] periods = new long[3];

    private long bursts;
    private long burstStartNanos;
    private long lastNanos;

    void idle(int fragments) {
        long nowNanos = System.nanoTime();
        if (fragments > 0) {
            heard(nowNanos);
        } else if (isDue(nowNanos)) {
            // Yield, because the publisher may be on the same core.
            Thread.yield();
        } else {
            LockSupport.parkNanos(SLEEP_NANOS);
        }
    }

    void heard(long nanos) {
        if (bursts == 0 || nanos - lastNanos > BURST_NANOS) {
            periods[(int) (bursts++ % periods.length)] = nanos - burstStartNanos;
            burstStartNanos = nanos;
        }
        lastNanos = nanos;
    }

    boolean isDue(long nanos) {
        // Take the median, so that one late or lost message does not change the period.
        long period =
                Math.max(Math.min(periods[0], periods[1]), Math.min(Math.max(periods[0], periods[1]), periods[2]));
        return bursts > 0
                && (nanos - lastNanos < BURST_NANOS || Math.abs(nanos - burstStartNanos - period) < MARGIN_NANOS);
    }
}
