package org.stcs.receiver;

import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/**
 * Lets one thread sleep until others have work for it. Waking an idle core takes tens of microseconds, so work can also be
 * announced: the thread then wakes at once, and polls for a short time.
 */
final class Sleeper implements IdleStrategy {
    /** At 14,000 slots a second, this covers a block's last two slots and a whole estimate after them. */
    private static final long POLL_NANOS = 500_000;

    private static final int PAUSES_PER_YIELD = 32;

    /** After so many sleeps with no work, the input has paused, and sleeps grow longer to save power. */
    private static final int SLEEPS_UNTIL_QUIET = 200;

    private static final int QUIET_FACTOR = 20;

    private final long sleepNanos;
    private volatile @Nullable Thread asleep;
    private volatile long pollUntilNanos = System.nanoTime();
    private long sleeps;

    /** A thread that nobody wakes looks for work after {@code sleepNanos}. */
    Sleeper(long sleepNanos) {
        this.sleepNanos = sleepNanos;
    }

    /** One turn of polling. The thread that it waits for may need this core, or run on its hyperthread sibling. */
    private static void poll() {
        for (int pause = 0; pause < PAUSES_PER_YIELD; pause++) {
            Thread.onSpinWait();
        }
        Thread.yield();
    }

    /** Call it once the work can be seen. It costs a system call only if the thread sleeps. */
    void wake() {
        // Either the thread sees the work before it sleeps, or this sees that it sleeps.
        VarHandle.fullFence();
        Thread thread = asleep;
        if (thread != null) {
            asleep = null;
            LockSupport.unpark(thread);
        }
    }

    /** Says that work is about to come. */
    void expect() {
        pollUntilNanos = System.nanoTime() + POLL_NANOS;
        wake();
    }

    @Override
    public void idle(int workCount) {
        if (workCount > 0) {
            reset();
        } else {
            idle();
        }
    }

    @Override
    public void idle() {
        if (pollUntilNanos - System.nanoTime() > 0) {
            reset();
            poll();
        } else if (asleep == null) {
            // The caller looks for work once more before the sleep.
            asleep = Thread.currentThread();
        } else {
            LockSupport.parkNanos(sleeps++ < SLEEPS_UNTIL_QUIET ? sleepNanos : QUIET_FACTOR * sleepNanos);
            asleep = null;
        }
    }

    @Override
    public void reset() {
        sleeps = 0;
        if (asleep != null) {
            asleep = null;
        }
    }
}
