package org.stcs.estimator.solver;

/** What a solver says of its own estimate. Made once and filled again. */
public final class Outcome {
    public int iterations;
    public boolean warm;

    /** Of one complex sample, in the units of the observations. */
    public double noiseVariance;

    /** The expected error over the signal power, made without the truth. Above 0 and at most 1. */
    public double predictedNmse;

    /** What was removed from the block, in cycles per slot. Solvers that remove none leave it alone. */
    public double carrierOffset;

    /** Left by a turbo loop that has run on the block. */
    public final BlockEnds ends = new BlockEnds();

    /** Where a solver that knows more of the channel writes it. */
    public Details details = new Details(0, 0);
}
