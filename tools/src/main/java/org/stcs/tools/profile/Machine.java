package org.stcs.tools.profile;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.stcs.tools.timing.MeasurementWindow;

/**
 * What the machine and the JVM did during the measured part of a run.
 *
 * @param jitterNanos for each tick, how late a thread that only sleeps was awake for it
 */
@SuppressWarnings("ArrayRecordComponent") // Millions of values, which nobody compares.
record Machine(long[] jitterNanos, long collections, long collectionMillis, long compilingMillis) {
    static final long TICK_NANOS = 1_000_000;

    /** Watches on the calling thread. Ticks that pass during one pause each count with their own lateness. */
    static Machine watch(Instruments instruments, BooleanSupplier over) throws InterruptedException {
        Schedule schedule = instruments.timeline.schedule;
        long from = schedule.measuredFrom();
        long[] late = new long[(int) ((schedule.blockDue(schedule.steps() - 1) - from) / TICK_NANOS) + 1];
        // The first reading loads classes, which belongs in the warm-up.
        totals();
        sleepUntil(instruments, from, over);
        Machine before = totals();
        int ticks = 0;
        for (long due = instruments.now() + TICK_NANOS; ticks < late.length; due += TICK_NANOS) {
            long awake = sleepUntil(instruments, due, over);
            if (awake < due) {
                break;
            }
            late[ticks++] = awake - due;
        }
        Machine after = totals();
        return new Machine(
                Arrays.copyOf(late, ticks),
                after.collections - before.collections,
                after.collectionMillis - before.collectionMillis,
                after.compilingMillis - before.compilingMillis);
    }

    private static long sleepUntil(Instruments instruments, long due, BooleanSupplier over)
            throws InterruptedException {
        long now = instruments.now();
        while (now < due && !over.getAsBoolean()) {
            LockSupport.parkNanos(Math.min(due - now, 100 * TICK_NANOS));
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            now = instruments.now();
        }
        return now;
    }

    private static Machine totals() {
        long count = 0;
        long millis = 0;
        for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
            count += collector.getCollectionCount();
            millis += collector.getCollectionTime();
        }
        return new Machine(new long[0], count, millis, MeasurementWindow.compilingMillis());
    }
}
