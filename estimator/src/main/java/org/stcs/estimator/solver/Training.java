package org.stcs.estimator.solver;

/** The usable slots of one block, of which there is at least one. Made once and filled again. */
public final class Training {
    /** The first {@link #rows} entries are the slots to use, in rising order. */
    public final int[] slots;

    /** Complex, shape (M, R, P). Not to be written. */
    public float[] observations = {};

    public long block;
    public int rows;

    /**
     * How many of the block's last slots are still to come. With any, a solver leaves the channel to {@link Solver#complete}. One
     * that would rather solve the whole block predicts an NMSE of 1.
     */
    public int awaited;

    /** The values in those slots that carried a pilot, over all receive antennas. */
    public int samples;

    /** {@code mean |y|^2} over the slots to use, from 1e-60 to 1e60. */
    public double power;

    /** {@code sum |y|^2} for each row of a block as it was received. The stages after the repairs do not keep it. */
    public final double[] energies;

    /** For each subcarrier in rising order, whether its samples are zeros that stand for nothing. Empty if none are. */
    public boolean[] unused = {};

    public Training(int trainingLength) {
        slots = new int[trainingLength];
        energies = new double[trainingLength];
    }

    /** Takes all but the observations from another. */
    public void describeAs(Training other) {
        System.arraycopy(other.slots, 0, slots, 0, other.rows);
        System.arraycopy(other.energies, 0, energies, 0, other.rows);
        block = other.block;
        rows = other.rows;
        awaited = other.awaited;
        samples = other.samples;
        power = other.power;
        unused = other.unused;
    }

    public boolean isUnused(int subcarrier) {
        return unused.length > 0 && unused[subcarrier];
    }

    public boolean hasUnused() {
        for (boolean own : unused) {
            if (own) {
                return true;
            }
        }
        return false;
    }
}
