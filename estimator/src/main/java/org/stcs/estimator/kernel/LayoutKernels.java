package org.stcs.estimator.kernel;

/** The only passes that move values between lanes: from users' interleaved arrays to tiles, and back. */
public interface LayoutKernels {
    /** In each square of {@code lanes} rows, among the first {@code rows}, exchanges row and lane. */
    void transpose(float[] tile, int rows);

    /**
     * Transposes one square from each of the first tiles: lane {@code j} of row {@code from[first + i]} in tile {@code t} goes
     * to lane {@code i} of the target's row {@code to[t lanes + j]}. The imaginary parts are multiplied by the sign.
     */
    void transposeInto(float[][] sources, int tiles, int[] from, int first, float sign, float[] target, int[] to);

    /**
     * Scales {@code count} complex samples, from the float {@code first} on, into the lanes of {@code row}. What does not
     * fit goes into the row of that place in the following squares. Lanes that get no sample are set to zero.
     */
    void split(float[] samples, int first, int count, float scale, float[] tile, int row);

    /** Writes the first {@code count} lanes of {@code rows[i]}, scaled, as samples from the float {@code first + i pitch} on. */
    void join(float[] tile, int[] rows, int count, float scale, float[] samples, int first, int pitch);

    /** {@link #join}, adding to the samples. */
    void joinAndAdd(float[] tile, int[] rows, int count, float scale, float[] samples, int first, int pitch);
}
