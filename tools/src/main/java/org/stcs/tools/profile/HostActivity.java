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
record HostActivity(long[] jitterNanos, long collections, long collectionMillis, long compilingMillis) {
    static final long TICK_NANOS = 1_000_000;

    /**
     * Sleeps from tick to tick on the calling thread. If a pause covers several ticks, each counts with its own
     * lateness.
     */
    static HostActivity watch(TimeRecorder recorder, BooleanSupplier over) throws InterruptedException {
        Schedule schedule = recorder.timeline.schedule;
        long from = schedule.measuredFrom();
        long[] late = new long[(int) ((schedule.blockDue(schedule.steps() - 1) - from) / TICK_NANOS) + 1];
        // The first reading loads classes, which belongs in the warm-up.
        totals();
        sleepUntil(recorder, from, over);
        HostActivity before = totals();
        int ticks = 0;
        for (long due = recorder.now() + TICK_NANOS; ticks < late.length; due += TICK_NANOS) {
            long awake = sleepUntil(recorder, due, over);
            if (awake < due) {
                break;
            }
            late[ticks++] = awake - due;
        }
        HostActivity after = totals();
        return new HostActivity(
                Arrays.copyOf(late, ticks),
                after.collections - before.collections,
                after.collectionMillis - before.collectionMillis,
                after.compilingMillis - before.compilingMillis);
    }

    private static long sleepUntil(TimeRecorder recorder, long due, BooleanSupplier over) throws InterruptedException {
        long now = recorder.now();
        while (now < due && !over.getAsBoolean()) {
            LockSupport.parkNanos(Math.min(due - now, 100 * TICK_NANOS));
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            now = recorder.now();
        }
        return now;
    }

    private static HostActivity totals() {
        long count = 0;
        long millis = 0;
        for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
            count += collector.getCollectionCount();
            millis += collector.getCollectionTime();
        }
        return new HostActivity(new long[0], count, millis, MeasurementWindow.compilingMillis());
    }
}
