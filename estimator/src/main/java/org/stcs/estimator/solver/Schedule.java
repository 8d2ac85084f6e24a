package org.stcs.estimator.solver;

/** When to run a test for a fault that is too costly for every block: at the start, now and then, and while the fault lasts. */
public final class Schedule {
    private static final int PERIOD = 32;

    /** Blocks that are all tested after one that had the fault. */
    private static final int ALERT_BLOCKS = 32;

    private final int lead;
    private int alert = 1;
    private int untested;

    /** Tests with different turns, from 0 to 3, fall on different blocks, so that no block waits for them all. */
    public Schedule(int turn) {
        lead = turn * PERIOD / 8;
    }

    /** Call it once for each block. */
    public void nextBlock() {
        untested++;
    }

    /** Whether the block is the first, or follows closely on one that had the fault. */
    public boolean isAlert() {
        return alert > 0;
    }

    public boolean isDue() {
        return isAlert() || untested >= PERIOD;
    }

    public void tested(boolean found) {
        untested = isAlert() ? lead : 0;
        alert = found ? ALERT_BLOCKS : Math.max(alert - 1, 0);
    }

    public void forget() {
        alert = 1;
        untested = 0;
    }
}
