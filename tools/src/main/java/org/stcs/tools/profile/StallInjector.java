package org.stcs.tools.profile;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Injects the pause that {@code --stall} asks for, at the last slot of the last stream's middle block. */
final class StallInjector {
    /** This matches no row, slot or count, so that a run without a stall never pauses. */
    private static final long NONE = -1;

    final long row;
    final long slot;

    /** This is how many slots a worker has taken when it reaches that slot. */
    final long slotCount;

    private final Plan.@Nullable Stall stall;
    private volatile long pausedNanos;

    StallInjector(Plan.@Nullable Stall stall, Timeline timeline) {
        this.stall = stall;
        Schedule schedule = timeline.schedule;
        int step = schedule.middleStep();
        row = stall == null ? NONE : timeline.row(schedule.streams() - 1, step);
        slot = stall == null ? NONE : schedule.lastSlot(step);
        slotCount = stall == null ? NONE : (step + 1L) * schedule.trainingLength() * schedule.streams();
    }

    /** Pauses if this is the chosen stage. The thread that handles the chosen block calls it. */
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

    /** Returns how long the pause really was, or zero if its block never came. */
    long pausedNanos() {
        return pausedNanos;
    }
}
