package org.stcs.estimator.kernel;

/** Passes over interleaved complex arrays, as users hold them. */
public interface SampleKernels {
    /**
     * {@code target[first + i] = (re + j im) (cos[i] + j sin[i]) source[first + i]}, for as many floats as {@code cos}
     * has. Both tables hold each value twice, once for either part of a sample. The target may be the source.
     */
    void rotate(float[] source, int first, float re, float im, float[] cos, float[] sin, float[] target);

    /**
     * Adds {@code gain^2 conj(x[i]) x[i + 1]} for each two neighbours among the {@code length} floats from
     * {@code first} on. The sum is spread over the lanes of a tile of shape (1).
     */
    void addNeighbourProducts(float[] samples, int first, int length, float gain, float[] sum);

    /** {@code target[to + i] += (re + j im) source[from + i]}, over {@code length} floats. */
    void addMultiple(float[] source, int from, int length, float re, float im, float[] target, int to);

    /**
     * Multiplies floats by those {@code lag} floats further on, and sums over the first {@code lines} runs of samples:
     * {@code straight[i] = sum gain^2 x[start + i] x[start + i + lag]}. In {@code crossed}, the first factor is the other part
     * of the same sample.
     */
    void sumProducts(float[] samples, int[] starts, int lines, int lag, float gain, float[] straight, float[] crossed);

    /** {@code sum |x|^2} over the {@code length} floats from {@code first} on. The scratch array has a float for each lane. */
    double energy(float[] samples, int first, int length, float[] scratch);
}
