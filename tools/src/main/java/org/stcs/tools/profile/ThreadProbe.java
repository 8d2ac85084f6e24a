package org.stcs.tools.profile;

import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Estimate;
import org.stcs.receiver.Probe;
import org.stcs.receiver.jvm.AllocationMeter;
import org.stcs.tools.timing.Times;

/** Writes down the times of one thread of the hot path. */
final class ThreadProbe implements Probe {
    /** How many slots back a block's last one is looked for. Only a block with gaps closes later than that slot. */
    private static final int REMEMBERED_SLOTS = 1 << 13;

    /** Of every slot after the warm-up: on the source's thread from due to the ring, and on a worker's in the ring. */
    final Histogram slotNanos = Times.newHistogram();

    /** Sampled once a block, after the warm-up. */
    final AllocationMeter allocation = new AllocationMeter();

    long preparedBlocks;

    private final Instruments instruments;
    private final Timeline timeline;
    private final Schedule schedule;
    private final Staller staller;
    private final @Nullable BlockEvent event;
    private final long measuredFrom;
    private final long[] entered = new long[REMEMBERED_SLOTS];
    private final long[] taken = new long[REMEMBERED_SLOTS];
    private long slots;
    private int stalledSlotsSeen;
    private int row;

    ThreadProbe(Instruments instruments, @Nullable BlockEvent event) {
        this.instruments = instruments;
        this.event = event;
        timeline = instruments.timeline;
        schedule = timeline.schedule;
        staller = instruments.staller;
        measuredFrom = schedule.measuredFrom();
    }

    @Override
    public void entering(long slot) {
        if (slot == staller.slot && ++stalledSlotsSeen == schedule.streams()) {
            staller.pauseIn(Stage.SOCKET);
        }
        long due = schedule.slotDue(slot);
        if (due >= measuredFrom) {
            Times.record(slotNanos, instruments.now() - due);
            if (slot % schedule.trainingLength() == 0) {
                allocation.sample();
            }
        }
    }

    @Override
    public void taken(long enteredNanos) {
        if (++slots == staller.slotCount) {
            staller.pauseIn(Stage.RING);
        }
        int place = place(slots);
        entered[place] = instruments.sinceStart(enteredNanos);
        taken[place] = instruments.now();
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
        long lastEntered = instruments.sinceStart(lastEnteredNanos);
        timeline.mark(row, Stage.SOCKET, lastEntered);
        timeline.mark(row, Stage.RING, takenAt(lastEntered));
        instruments.leave(row, Stage.ASSEMBLY);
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
        instruments.leave(row, Stage.ESTIMATION);
        instruments.stallIfDue(row, Stage.PUBLICATION);
    }

    @Override
    public void published(Estimate estimate) {
        timeline.mark(row, Stage.PUBLICATION, instruments.now());
        timeline.countIterations(row, estimate.iterations());
        if (event != null) {
            event.finish(timeline, row, estimate);
        }
        if (row >= schedule.warmUpSteps() * schedule.streams()) {
            allocation.sample();
        }
    }
}
