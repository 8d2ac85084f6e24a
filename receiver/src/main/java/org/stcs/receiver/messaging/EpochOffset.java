package org.stcs.receiver.messaging;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/**
 * Turns {@link System#nanoTime} into time since 1970. Agrona's clock for this is accurate to a millisecond only, and
 * the JDK's allocates, so the JDK's is read only at the start and when the system's time has been set.
 */
final class EpochOffset {
    private static final long NANOS_PER_MILLI = 1_000_000;
    private static final int SAMPLES = 16;

    private long offsetNanos = measure();

    /** What to add to {@link System#nanoTime}. */
    long nanos() {
        long errorMillis = (System.nanoTime() + offsetNanos) / NANOS_PER_MILLI - System.currentTimeMillis();
        if (Math.abs(errorMillis) > 1) {
            offsetNanos = measure();
        }
        return offsetNanos;
    }

    /** The sample that took the least time is the most exact. */
    private static long measure() {
        long shortest = Long.MAX_VALUE;
        long offset = 0;
        for (int sample = 0; sample < SAMPLES; sample++) {
            long before = System.nanoTime();
            Instant now = Instant.now();
            long window = System.nanoTime() - before;
            if (window < shortest) {
                shortest = window;
                offset = ChronoUnit.NANOS.between(Instant.EPOCH, now) - (before + window / 2);
            }
        }
        return offset;
    }
}
