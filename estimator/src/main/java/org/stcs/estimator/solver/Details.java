package org.stcs.estimator.solver;

/** What a solver may tell of a channel beside its values. Made once and filled again. */
public final class Details {
    // The values of one path. Steps are in cycles: for each row and column of the array, each unit of the subcarriers'
    // positions, and each slot.
    public static final int ROW_STEP = 0;
    public static final int COLUMN_STEP = 1;
    public static final int DELAY = 2;
    public static final int DOPPLER = 3;
    public static final int POWER = 4;
    public static final int POLARISATION = 5;
    public static final int VALUES_PER_PATH = 6;

    public static final int MAX_PATHS = 512;

    /** Shape (paths, {@link #VALUES_PER_PATH}). */
    public final float[] paths;

    public int pathCount;

    /** The share of the predicted error that is due to motion within the block, which the algorithm does not model. */
    public double motionShare;

    /** For each output subcarrier, its expected error over the mean of all, if {@link #hasErrorShape}. */
    public final float[] errorShape;

    public boolean hasErrorShape;

    /** {@code mean |y|^2} over the samples that were used. */
    public double inputPower;

    /** The same after the repairs. */
    public double repairedPower;

    /** The share of the block's real values that stand at the front end's limit. */
    public double clippedShare;

    /** For the estimator's own thread: copies do not take them. */
    public final Faults faults = new Faults();

    public Details(int outputs, int maxPaths) {
        paths = new float[maxPaths * VALUES_PER_PATH];
        errorShape = new float[outputs];
    }

    public void clear() {
        pathCount = 0;
        motionShare = 0;
        inputPower = 0;
        repairedPower = 0;
        clippedShare = 0;
        faults.clear();
        hasErrorShape = false;
    }

    public void copyFrom(Details other) {
        // A reader of the exchange may meet a count that is being written, and finds that out only afterwards.
        pathCount = Math.min(other.pathCount, Math.min(paths.length, other.paths.length) / VALUES_PER_PATH);
        motionShare = other.motionShare;
        inputPower = other.inputPower;
        repairedPower = other.repairedPower;
        clippedShare = other.clippedShare;
        hasErrorShape = other.hasErrorShape;
        System.arraycopy(other.paths, 0, paths, 0, pathCount * VALUES_PER_PATH);
        System.arraycopy(other.errorShape, 0, errorShape, 0, Math.min(errorShape.length, other.errorShape.length));
    }
}
