package org.stcs.estimator.kernel;

import java.util.Arrays;

/** The input of {@link ChainKernels#infer}, one value for each lane. The chain starts in its stationary state. */
public final class ChainModel {
    /** Likelihood ratios are cut at two to this power, so that two steps fit a float. The evidence gets the rest back. */
    static final float MAX_LOG2_RATIO = 50;
    /** Pooled ratios are cut at two to this power too, which keeps denormals out of the recursion. */
    static final float MIN_LOG2_RATIO = -40;

    /** {@code P(on | previous off)}, the paper's p10. */
    public final float[] rise;

    /** {@code P(off | previous on)}, the paper's p01. */
    public final float[] fall;

    public final float[] slope;

    /** At least -100 for the vector kernels, unless the evidence is pooled. */
    public final float[] offset;

    public final float[] tiltSlope;
    public final float[] tiltOffset;

    /** Starts as a fair coin with no evidence, which is harmless in the lanes that hold no tap. */
    public ChainModel(int lanes) {
        rise = filled(lanes, 0.5f);
        fall = filled(lanes, 0.5f);
        slope = new float[lanes];
        offset = new float[lanes];
        tiltSlope = new float[lanes];
        tiltOffset = filled(lanes, 1);
    }

    private static float[] filled(int lanes, float value) {
        float[] values = new float[lanes];
        Arrays.fill(values, value);
        return values;
    }
}
