package org.stcs.receiver.assembly;

import org.stcs.estimator.Link;
import org.stcs.receiver.assembly.BlockAssembler.Fit;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;

/**
 * Stands before an assembler and tells a sender that has moved from a wild index, a duplicate or a straggler.
 *
 * <p>Slots that do not fit the window are held. If one that does fit comes next, the held ones were noise, and are
 * counted. If instead they grow into a run, the sender has moved, and they are assembled with nothing lost. A move back
 * needs the longer run, because networks make short ones by themselves.
 */
final class JumpFilter {
    private static final int DATAGRAMS_FOR_MOVE_AHEAD = 3;
    private static final int DATAGRAMS_FOR_MOVE_BACK = 2;
    private static final int INTERRUPTIONS_TO_END_RUN = 4;

    /** A move ahead of up to this many slots is a loss. A longer one is a new count, and nothing is missing. */
    private static final long LONGEST_LOSS = 1 << 20;

    private final BlockAssembler assembler;
    private final Counters counters;
    private final int trainingLength;
    private final HeldSlots held;

    /** The run's length. Its last slots are held. */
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
            dismiss();
        } else if (runSlots > 0 && (fit != runFit || Math.abs(slot.index() - lastIndex) > 2L * held.capacity())) {
            if (runOutlasts(slot)) {
                count(slot, fit);
                return;
            }
            settle();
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
            follow();
        }
    }

    /** Whether the run goes on despite a slot that belongs neither to it nor to the window. */
    private boolean runOutlasts(Slot misfit) {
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

    /** Decides on a run that will grow no longer. One that lies ahead is believed if it is most of a block. */
    void settle() {
        if (runFit == Fit.AHEAD && runSlots > Math.max(trainingLength / 2, 1)) {
            follow();
        } else {
            dismiss();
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

    private void follow() {
        if (runFit == Fit.BEHIND || assembler.distanceTo(lastIndex) > LONGEST_LOSS) {
            counters.add(Counter.RESTARTS, 1);
            assembler.restart();
        }
        for (int i = firstHeld(); i < runSlots; i++) {
            assembler.accept(held.get(i));
        }
        endRun();
    }

    private void dismiss() {
        for (int i = firstHeld(); i < runSlots; i++) {
            count(held.get(i), runFit);
        }
        endRun();
    }

    private void count(Slot slot, Fit fit) {
        if (fit == Fit.AHEAD) {
            counters.add(Counter.SLOTS_STRAY, 1);
        } else {
            // The assembler knows whether it is late or a duplicate.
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
