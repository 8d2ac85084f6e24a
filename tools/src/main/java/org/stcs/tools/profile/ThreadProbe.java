package org.stcs.tools.profile;

import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Estimate;
import org.stcs.receiver.Probe;
import org.stcs.receiver.jvm.AllocationMeter;
import org.stcs.tools.timing.Times;

/** Records the times of one thread of the hot path. */
final class ThreadProbe implements Probe {
    /**
     * A block's last slot is looked for among this many recent ones. Only a block with gaps closes after later slots.
     */
    private static final int REMEMBERED_SLOTS = 1 << 13;

    /**
     * Holds a time for every slot after the warm-up. On the source's thread it is from due to the ring, and on a
     * worker's it is the wait in the ring.
     */
    final Histogram slotNanos = Times.newHistogram();

    /** This is sampled once a block, after the warm-up. */
    final AllocationMeter allocation = new AllocationMeter();

    long preparedBlocks;

    private final TimeRecorder recorder;
    private final Timeline timeline;
    private final Schedule schedule;
    private final StallInjector stallInjector;
    private final @Nullable BlockEvent event;
    private final long measuredFrom;
    private final long[] entered = new long[REMEMBERED_SLOTS];
    private final long[] taken = new long[REMEMBERED_SLOTS];
    private long slots;
    private int stalledSlotsSeen;
    private int row;

    ThreadProbe(TimeRecorder recorder, @Nullable BlockEvent event) {
        this.recorder = recorder;
        this.event = event;
        timeline = recorder.timeline;
        schedule = timeline.schedule;
        stallInjector = recorder.stallInjector;
        measuredFrom = schedule.measuredFrom();
    }

    @Override
    public void entering(long slot) {
        if (slot == stallInjector.slot && ++stalledSlotsSeen == schedule.streams()) {
            stallInjector.pauseIn(Stage.SOCKET);
        }
        long due = schedule.slotDue(slot);
        if (due >= measuredFrom) {
            Times.record(slotNanos, recorder.now() - due);
            if (slot % schedule.trainingLength() == 0) {
                allocation.sample();
            }
        }
    }

    @Override
    public void taken(long enteredNanos) {
        if (++slots == stallInjector.slotCount) {
            stallInjector.pauseIn(Stage.RING);
        }
        int place = place(slots);
        entered[place] = recorder.sinceStart(enteredNanos);
        taken[place] = recorder.now();
        if (entered[place] >= measuredFrom) {
            Times.record(slotNanos, taken[place] - entered[place]);
        }
    }

    @Override
    public void prepared() {
        preparedBlocks++;
    }

    @Override
    public void closed(long stream, long block, long lastEnteredNanos) {
        row = timeline.row(stream, block - schedule.firstBlock());
        long lastEntered = recorder.sinceStart(lastEnteredNanos);
        timeline.mark(row, Stage.SOCKET, lastEntered);
        timeline.mark(row, Stage.RING, takenAt(lastEntered));
        recorder.leave(row, Stage.ASSEMBLY);
        if (event != null) {
            event.open(stream, block);
        }
    }

    private long takenAt(long lastEntered) {
        for (long slot = slots; slot > Math.max(slots - REMEMBERED_SLOTS, 0); slot--) {
            if (entered[place(slot)] == lastEntered) {
                return taken[place(slot)];
            }
        }
        return lastEntered;
    }

    private static int place(long slot) {
        return (int) (slot & (REMEMBERED_SLOTS - 1));
    }

    @Override
    public void estimated() {
        recorder.leave(row, Stage.ESTIMATION);
        recorder.stallIfDue(row, Stage.PUBLICATION);
    }

    @Override
    public void published(Estimate estimate) {
        timeline.mark(row, Stage.PUBLICATION, recorder.now());
        timeline.countIterations(row, estimate.iterations());
        if (event != null) {
            event.finish(timeline, row, estimate);
        }
        if (row >= schedule.warmUpSteps() * schedule.streams()) {
            allocation.sample();
        }
    }
}
