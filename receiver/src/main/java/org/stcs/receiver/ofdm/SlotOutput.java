package org.stcs.receiver.ofdm;

/**
 * Passes slots on. It can hold back one frame's slots until the sample clock is known, since the slots of a block must
 * all have the same error removed.
 */
final class SlotOutput {
    private final OfdmReceiver.Slots slots;
    private final PhaseRamp ramp;
    private final boolean conjugates;
    private final float[][] held;
    private final long[] indices;
    private final int[] times;
    private boolean holding;
    private int count;
    private double removed;

    SlotOutput(OfdmLayout layout, PhaseRamp ramp, boolean conjugates, OfdmReceiver.Slots slots) {
        this.slots = slots;
        this.ramp = ramp;
        this.conjugates = conjugates;
        held = new float[layout.trainingSymbols().size()][2 * layout.pilots().size()];
        indices = new long[held.length];
        times = new int[held.length];
    }

    /** Holds the slots that follow, from which this clock error will have been removed. */
    void hold(double clockError) {
        holding = true;
        removed = clockError;
    }

    boolean hasSlots() {
        return count > 0;
    }

    /** Takes the slot that lies this many samples after its block's first. It may change the array. */
    void put(long index, int time, float[] slot) {
        if (holding) {
            System.arraycopy(slot, 0, held[count], 0, slot.length);
            indices[count] = index;
            times[count++] = time;
        } else {
            send(index, slot);
        }
    }

    /** Sends the held slots, corrected so that this is the total clock error removed, and stops holding. */
    void release(double clockError) {
        for (int at = 0; at < count; at++) {
            if (clockError != removed) {
                ramp.undo((clockError - removed) * times[at], held[at], held[at]);
            }
            send(indices[at], held[at]);
        }
        count = 0;
        holding = false;
    }

    /**
     * The estimator conjugates every slot of a link with {@code conjugate_samples}, so these already corrected slots
     * are conjugated back first.
     */
    private void send(long index, float[] slot) {
        for (int at = 1; conjugates && at < slot.length; at += 2) {
            slot[at] = -slot[at];
        }
        slots.onSlot(index, slot);
    }
}
