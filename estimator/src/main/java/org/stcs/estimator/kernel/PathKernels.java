package org.stcs.estimator.kernel;

/** Passes over tiles that hold the columns of a matrix, such as one path in each lane; see {@link TileLayout}. */
public interface PathKernels {
    /** Which part of {@code left^H right} to compute, and where it goes. Made once and filled again. */
    final class Product {
        /** The rows of both factors that are summed over: from this one, up to but without {@link #end}. */
        public int start;

        public int end;

        /** The first lane of the left factor, and the row of the target that it gives. */
        public int lane;

        public int row;

        /** How many lanes of the left factor to use. */
        public int count;

        public float factor;
    }

    /** {@code target[row + i] += factor sum_j conj(left[j][lane + i]) right[j]}. The target's rows must lie outside the sum. */
    void addProduct(float[] left, float[] right, Product product, float[] target);

    /** {@code tile[row] *= factor}. */
    void scaleRow(float[] tile, int row, float factor);

    /** {@code target[to + i] = conj(source[from + i])}, for {@code count} rows. */
    void conjugate(float[] source, int from, int count, float[] target, int to);

    /** {@code tile[i] *= conj(factors[rows[i]])}, for the first {@code count} rows. */
    void multiplyConjugate(float[] tile, int count, float[] factors, int[] rows);

    /** {@code tile[i] = exp(2 pi j frequency coordinates[i])}, for the first {@code count} rows, with a frequency for each lane. */
    void phasors(float[] frequency, float[] coordinates, int count, float[] tile);

    /**
     * {@code target[to + i] = conj(sum_t weights[i taps + t] source[rows[i taps + t]])}, for as many rows as there are lanes.
     * The number of taps follows from the length of {@code rows}.
     */
    void interpolateConjugate(float[] source, int[] rows, float[] weights, float[] target, int to);

    /** {@code target = keep target + add source}, for two tiles or two planes, with factors for each lane. */
    void mix(float[] target, float[] keep, float[] source, float[] add);

    /** {@code sums = sum_i |tile[i]|^2}, over the rows from {@code start} up to but without {@code end}. */
    void energy(float[] tile, int start, int end, float[] sums);
}
