package org.stcs.estimator.quality;

import org.stcs.estimator.solver.Training;

/** A block's slots, with a few that are held out of the fit, so that they can judge it. Those come last. */
public final class Split {
    private static final int MAX_HELD_OUT = 8;
    private static final int MIN_ROWS_FOR_EACH = 6;

    public final int[] slots;

    /** The block without them. */
    public final Training fitted;

    public int rows;

    public Split(int trainingLength) {
        slots = new int[trainingLength];
        fitted = new Training(trainingLength);
    }

    /** Four of 26, six of 51, eight of 103. With more, the fit that they judge would be too unlike the fit to all. */
    static int mostHeldOut(int rows) {
        return Math.min(Math.min(MAX_HELD_OUT, 2 + rows / (2 * MIN_ROWS_FOR_EACH)), rows / MIN_ROWS_FOR_EACH);
    }

    /** Each turn holds out other slots. Whoever carries a state must keep to one turn, or will have seen them before. */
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
