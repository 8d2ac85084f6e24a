package org.stcs.tools.profile;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Makes a plan's stall, on the last slot of the last stream's middle block. */
final class Staller {
    /** No row, slot or count is ever this. */
    private static final long NOWHERE = -1;

    final long row;
    final long slot;

    /** How many slots a worker has taken, that one included. */
    final long slotCount;

    private final Plan.@Nullable Stall stall;
    private volatile long pausedNanos;

    Staller(Plan.@Nullable Stall stall, Timeline timeline) {
        this.stall = stall;
        Schedule schedule = timeline.schedule;
        int step = schedule.middleStep();
        row = stall == null ? NOWHERE : timeline.row(schedule.streams() - 1, step);
        slot = stall == null ? NOWHERE : schedule.lastSlot(step);
        slotCount = stall == null ? NOWHERE : (step + 1L) * schedule.trainingLength() * schedule.streams();
    }

    /** For the thread that is in this stage of that block. */
    void pauseIn(Stage stage) {
        if (stall == null || stall.stage() != stage || pausedNanos > 0) {
            return;
        }
        long startNanos = System.nanoTime();
        long paused = 0;
        while (paused < stall.nanos()) {
            LockSupport.parkNanos(stall.nanos() - paused);
            paused = System.nanoTime() - startNanos;
        }
        pausedNanos = paused;
    }

    /** How long the pause really was, or zero if its block never came. */
    long pausedNanos() {
        return pausedNanos;
    }
}
