package org.stcs.estimator.kernel;

/** Passes over tiles that hold the columns of a matrix, such as one path in each lane; see {@link TileLayout}. */
public interface PathKernels {
    /** The taps of {@link #interpolate} and {@link #spread} come in groups of this many. */
    int TAP_GROUP = 6;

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

    /** {@code target[i] += (real + j imaginary) source[i]}, with a factor for each lane, from row {@code start} to {@code end - 1}. */
    void addScaled(float[] source, int start, int end, float[] real, float[] imaginary, float[] target);

    /**
     * Forward substitution on four rows, or on one if there is only one lane: from {@code i = 0} on,
     * {@code tile[row + i] = real(factors[i][i]) (tile[row + i] + sum_{j < i} factors[i][j] tile[row + j])}.
     *
     * @param factors complex, shape (4, 4)
     */
    void substitute(float[] tile, int row, float[] factors);

    /** {@code tile[i] *= conj(factors[rows[i]])}, for the first {@code count} rows. */
    void multiplyConjugate(float[] tile, int count, float[] factors, int[] rows);

    /** {@code tile[i] = amplitude exp(2 pi j frequency coordinates[i])}, for the first {@code count} rows. Each lane has its own. */
    void phasors(float[] amplitude, float[] frequency, float[] coordinates, int count, float[] tile);

    /** {@code target[i] = conj(turns[i]) sum_t weights[i taps + t] source[rows[i taps + t]]}, for the first {@code count} rows. */
    void interpolate(float[] source, int[] rows, float[] weights, int taps, int count, float[] turns, float[] target);

    /** {@code target[rows[i taps + t]] += weights[i taps + t] source[i]}, for the first {@code count} rows of the source. */
    void spread(float[] source, int[] rows, float[] weights, int taps, int count, float[] target);

    /**
     * Lists the rows of a plane in which any lane has a peak above its level, and returns how many they are. A peak is no lower
     * than the lanes on either side, nor than the rows, which wrap round within each run of that many rows.
     *
     * @param peaks a plane that gets a row for each listed one, with its peaks and zero in the other lanes
     */
    int listPeaks(float[] plane, int run, float[] levels, int[] rows, float[] peaks);

    /** {@code target = keep target + add source}, for two tiles or two planes, with factors for each lane. */
    void mix(float[] target, float[] keep, float[] source, float[] add);

    /** {@code sums = sum_i |tile[i]|^2}, over the rows from {@code start} up to but without {@code end}. */
    void energy(float[] tile, int start, int end, float[] sums);
}
