package org.stcs.tools.profile;

import org.stcs.estimator.Link;
import org.stcs.tools.workload.Workload;

/**
 * When each slot is due, in nanoseconds from the start of a run. All streams send at the same times, as at one radio. A
 * step is a block's number, counted from the run's first block.
 */
record Schedule(double nanosPerSlot, int trainingLength, int streams, long firstBlock, int warmUpSteps, int steps) {
    static Schedule of(Plan plan, Workload workload) {
        Link link = workload.link();
        long wanted = plan.blocks(link);
        long steps = Math.min(wanted, Math.min(workload.length(), Timeline.MAX_BLOCKS / plan.streams()));
        return new Schedule(
                1e9 / plan.slotsPerSecond(),
                link.trainingLength(),
                plan.streams(),
                workload.firstBlock(),
                (int) (plan.warmUpBlocks(link) * steps / wanted),
                (int) steps);
    }

    long slot(long step, int row) {
        return (firstBlock + step) * trainingLength + row;
    }

    long slotDue(long slot) {
        return (long) (nanosPerSlot * (double) (slot - slot(0, 0)));
    }

    long lastSlot(long step) {
        return slot(step, trainingLength - 1);
    }

    long blockDue(long step) {
        return slotDue(lastSlot(step));
    }

    /** Returns when the warm-up ends. */
    long measuredFrom() {
        return slotDue(slot(warmUpSteps, 0));
    }

    int middleStep() {
        return (warmUpSteps + steps - 1) / 2;
    }
}
