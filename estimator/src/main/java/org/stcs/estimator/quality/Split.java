package org.stcs.estimator.quality;

import org.stcs.estimator.solver.Training;

/**
 * Splits a block's slots into those that are fitted, and a few that are held out to measure the fit's error. The
 * held-out slots come last.
 */
final class Split {
    private static final int MAX_HELD_OUT = 8;
    private static final int MIN_ROWS_FOR_EACH = 6;

    public final int[] slots;

    /** The block without the held-out slots. */
    public final Training fitted;

    public int rows;

    public Split(int trainingLength) {
        slots = new int[trainingLength];
        fitted = new Training(trainingLength);
    }

    /**
     * How many slots to hold out: four of 26, six of 51, eight of 103. With more, the tested fit would differ too much
     * from the fit to all slots.
     */
    static int mostHeldOut(int rows) {
        return Math.min(Math.min(MAX_HELD_OUT, 2 + rows / (2 * MIN_ROWS_FOR_EACH)), rows / MIN_ROWS_FOR_EACH);
    }

    /**
     * Each value of {@code turn} holds out other slots. A solver with a warm start must always use the same value, or
     * its state will include the held-out slots.
     */
    public void load(Training training, int turn) {
        rows = training.rows;
        int heldOut = mostHeldOut(rows);
        fitted.observations = training.observations;
        fitted.describeAs(training);
        fitted.awaited = 0;
        fitted.rows = rows - heldOut;
        int first = heldOut == 0 ? rows : fitted.rows - turn % (rows / heldOut) * heldOut;
        System.arraycopy(training.slots, 0, slots, 0, first);
        System.arraycopy(training.slots, first + heldOut, slots, first, fitted.rows - first);
        System.arraycopy(training.slots, first, slots, fitted.rows, heldOut);
        System.arraycopy(slots, 0, fitted.slots, 0, fitted.rows);
    }

    public int heldOut() {
        return rows - fitted.rows;
    }
}
