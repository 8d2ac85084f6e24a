package org.stcs.estimator.solver;

/** The usable slots of one block, of which there is at least one. Made once and filled again. */
public final class Training {
    /** The first {@link #rows} entries are the slots to use, in rising order. */
    public final int[] slots;

    /** Complex, shape (M, R, P). Not to be written. */
    public float[] observations = {};

    public long block;
    public int rows;

    /** The values in those slots that carried a pilot, over all receive antennas. */
    public int samples;

    /** {@code mean |y|^2} over the slots to use, from 1e-60 to 1e60. */
    public double power;

    public Training(int trainingLength) {
        slots = new int[trainingLength];
    }
}
