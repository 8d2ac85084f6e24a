package org.stcs.estimator.solver;

/** The faults of the front end that one block showed. Made once and filled again. */
public final class Faults {
    /** The most bad subcarriers that are named. More can be left out. */
    public static final int MAX_NAMED = 64;

    /** Their positions, as far as there is room. Those that the link marks as unused are not among them. */
    public final int[] badPositions = new int[MAX_NAMED];

    public int badSubcarriers;
    public int badSlots;
    public int lastBadSlot;

    /** The change in gain, or zero, and the first slot that has the new one. */
    public double gainStepDb;

    public int gainStepSlot;

    /** Whether the noise changed with it, as it does only if the step is in the receiver. */
    public boolean gainStepInNoise;

    /** How the delay grows, in cycles for each slot and unit of subcarrier position; or zero. */
    public double delayDrift;

    /** The variance of the common phase that was removed from the slots, in radians squared; or zero. */
    public double phaseVariance;

    /** Whether the slots fit the conjugate of the pilots better than the pilots themselves. */
    public boolean conjugated;

    public void addBadSubcarrier(int position) {
        if (badSubcarriers < MAX_NAMED) {
            badPositions[badSubcarriers] = position;
        }
        badSubcarriers++;
    }

    public boolean any() {
        return badSubcarriers + badSlots > 0 || gainStepDb != 0 || delayDrift != 0 || phaseVariance != 0 || conjugated;
    }

    public void clear() {
        badSubcarriers = 0;
        badSlots = 0;
        gainStepDb = 0;
        gainStepInNoise = false;
        delayDrift = 0;
        phaseVariance = 0;
        conjugated = false;
    }
}
