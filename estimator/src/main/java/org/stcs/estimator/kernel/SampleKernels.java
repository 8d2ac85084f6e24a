package org.stcs.estimator.kernel;

/** Passes over interleaved complex arrays, as users hold them. */
public interface SampleKernels {
    /**
     * {@code target[first + i] = (re + j im) (cos[i] + j sin[i]) source[first + i]}, for as many floats as {@code cos}
     * has. Both tables hold each value twice, once for either part of a sample. The target may be the source.
     */
    void rotate(float[] source, int first, float re, float im, float[] cos, float[] sin, float[] target);
}
