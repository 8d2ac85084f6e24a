package org.stcs.estimator.turbo;

import org.stcs.estimator.solver.BlockEnds;
import org.stcs.estimator.solver.SlotErrors;
import org.stcs.estimator.solver.Training;

/**
 * A turbo loop for one stream. For each block: {@link #load}, {@link #start}, {@link #iterate} as often as wanted,
 * {@link #finish}, {@link #write}, and {@link #keepState}. Inside, a block has unit power, so that float32 holds at any gain.
 */
interface Loop {
    /** Takes a block, and returns whether the last block's state fits it, so that it will start warm. */
    boolean load(Training training);

    /** Starts warm or cold, as {@link #load} said, and returns which. {@code again} is for a block's later passes. */
    boolean start(boolean again);

    /** One pass through both modules, and EM. */
    void iterate();

    /** Whether another iteration would be wasted. */
    boolean hasConverged();

    /** Ends a block's iterations. */
    default void finish() {}

    /** Writes the estimate in the antenna-frequency domain, shape (R, P, N). */
    void write(float[] channel);

    /** See {@link org.stcs.estimator.solver.Solver#lateSlots}. */
    default int lateSlots(boolean limitedByLeakage) {
        return 0;
    }

    /** Takes the place of {@link #write} for a block's leading slots. */
    default void awaitLateSlots() {}

    /** Follows that and {@link #keepState}. See {@link org.stcs.estimator.solver.Solver#complete}. */
    default boolean complete(Training whole, boolean displaced, float[] channel) {
        return false;
    }

    /** See {@link org.stcs.estimator.solver.Solver#warmCaches}. */
    default void warmCaches(Training leading, float[] channel) {}

    /** Lets the next block start from here. */
    void keepState();

    /** Makes the next block start cold. */
    void forget();

    /** How each slot agrees with Module B's extrinsic mean, which does not lean on it. Complex, shape (rows). */
    void agreement(double[] slots);

    /** Adds each slot's error against that mean. */
    void addSlotErrors(SlotErrors errors);

    /** Adds the residual of Module B's extrinsic mean. */
    void measureEnds(BlockEnds ends);

    /** The share of the signal power that Module B's extrinsic mean accounts for. */
    double explainedShare();

    /** In the units of the observations. */
    double noiseVariance();

    /** The expected error over the signal power, made without the truth. Above 0 and at most 1. */
    double predictedNmse();
}
