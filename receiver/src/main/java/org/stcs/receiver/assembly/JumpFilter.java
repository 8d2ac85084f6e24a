package org.stcs.receiver.assembly;

import org.stcs.estimator.Link;
import org.stcs.receiver.assembly.BlockAssembler.Fit;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;

/**
 * Filters slots ahead of a {@link BlockAssembler}. It tells a real jump in the sender's slot index from a corrupt
 * index, a duplicate or a late slot.
 *
 * <p>Slots that do not fit the window are held. If the next slot fits, the held ones are counted and dropped. If
 * instead they grow into a run, the index has jumped, and they are assembled without loss. A backward jump needs the
 * longer run, because reordering in a network also makes short backward runs.
 */
final class JumpFilter {
    private static final int DATAGRAMS_FOR_MOVE_AHEAD = 3;
    private static final int DATAGRAMS_FOR_MOVE_BACK = 2;
    private static final int INTERRUPTIONS_TO_END_RUN = 4;

    /** A forward jump of up to this many slots counts as missing slots. A longer one counts as a restart. */
    private static final long LONGEST_LOSS = 1 << 20;

    private final BlockAssembler assembler;
    private final Counters counters;
    private final int trainingLength;
    private final HeldSlots held;

    /** The number of slots in the run. Only the latest are held. */
    private int runSlots;

    private int runDatagrams;
    private int interruptions;
    private Fit runFit = Fit.FRESH;
    private long lastIndex;
    private long lastArrivalNanos;

    JumpFilter(Link link, int keptSlotSize, AssemblyRules rules, BlockAssembler assembler, Counters counters) {
        this.assembler = assembler;
        this.counters = counters;
        trainingLength = link.trainingLength();
        int window = Math.max(rules.reorderSlots(), AssemblyRules.DEFAULT_REORDER_SLOTS);
        held = new HeldSlots(Math.max(trainingLength, window) + 1, keptSlotSize);
    }

    void accept(Slot slot) {
        Fit fit = assembler.fit(slot.index());
        if (fit == Fit.FRESH) {
            dropRun();
        } else if (runSlots > 0 && (fit != runFit || Math.abs(slot.index() - lastIndex) > 2L * held.capacity())) {
            if (runContinuesAfter(slot)) {
                count(slot, fit);
                return;
            }
            resolveRun();
            fit = assembler.fit(slot.index());
        }
        if (fit == Fit.FRESH) {
            assembler.accept(slot);
            return;
        }
        hold(slot, fit);
        boolean moved = fit == Fit.AHEAD
                ? runDatagrams >= DATAGRAMS_FOR_MOVE_AHEAD || runSlots >= Math.max(trainingLength, 2)
                : runDatagrams >= DATAGRAMS_FOR_MOVE_BACK && runSlots >= held.capacity();
        if (moved) {
            acceptJump();
        }
    }

    /** Whether the run continues despite a slot that fits neither the run nor the window. */
    private boolean runContinuesAfter(Slot misfit) {
        interruptions += startsDatagram(misfit) ? 1 : 0;
        return interruptions < Math.min(runDatagrams, INTERRUPTIONS_TO_END_RUN);
    }

    /** The slots of one datagram share their arrival time. */
    private boolean startsDatagram(Slot slot) {
        boolean starts = slot.arrivalNanos() != lastArrivalNanos;
        lastArrivalNanos = slot.arrivalNanos();
        return starts;
    }

    boolean isHolding() {
        return runSlots > 0;
    }

    /** Decides on a run that has ended. A forward run is accepted if it is longer than half a block. */
    void resolveRun() {
        if (runFit == Fit.AHEAD && runSlots > Math.max(trainingLength / 2, 1)) {
            acceptJump();
        } else {
            dropRun();
        }
    }

    private void hold(Slot slot, Fit fit) {
        if (runSlots >= held.capacity()) {
            count(held.get(runSlots), runFit);
        }
        held.set(runSlots, slot);
        runDatagrams += startsDatagram(slot) || runSlots == 0 ? 1 : 0;
        interruptions = 0;
        runSlots++;
        runFit = fit;
        lastIndex = slot.index();
    }

    private void acceptJump() {
        if (runFit == Fit.BEHIND || assembler.distanceTo(lastIndex) > LONGEST_LOSS) {
            counters.add(Counter.RESTARTS, 1);
            assembler.restart();
        }
        for (int i = firstHeld(); i < runSlots; i++) {
            assembler.accept(held.get(i));
        }
        endRun();
    }

    private void dropRun() {
        for (int i = firstHeld(); i < runSlots; i++) {
            count(held.get(i), runFit);
        }
        endRun();
    }

    private void count(Slot slot, Fit fit) {
        if (fit == Fit.AHEAD) {
            counters.add(Counter.SLOTS_STRAY, 1);
        } else {
            // The assembler counts the slot as late or duplicate.
            assembler.accept(slot);
        }
    }

    private int firstHeld() {
        return Math.max(runSlots - held.capacity(), 0);
    }

    private void endRun() {
        runSlots = 0;
        runDatagrams = 0;
    }
}
