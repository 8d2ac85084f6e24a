package org.stcs.estimator.kernel;

/**
 * Linear, lane-wise passes over tiles; see {@link TileLayout}. A parameter that is neither a tile nor a plane holds one
 * value for each lane. Row {@code i} of {@code observations} measures row {@code rows[i]} of a spectrum.
 */
public interface TileKernels {
    /** {@code target[to[i]] = source[from[i]]}. */
    void move(float[] source, RowMap rows, float[] target);

    /**
     * {@code target[to[i]] = scale (s + weight (observations[i] - s))}, where {@code s = spectrum[from[i]]}. From entry
     * {@code observed} on there is no observation, and the weight is zero.
     */
    void correct(
            float[] spectrum,
            float[] observations,
            RowMap rows,
            int observed,
            float[] weight,
            float scale,
            float[] target);

    /** {@code distance = sum_i |observations[i] - spectrum[rows[i]]|^2}. */
    void residual(float[] spectrum, float[] observations, int[] rows, int observed, float[] distance);

    /** The {@link #residual} of a proposed spectrum, and {@code distance = sum_i |proposed[rows[i]] - present[rows[i]]|^2}. */
    void compare(
            float[] proposed,
            float[] present,
            float[] observations,
            int[] rows,
            int observed,
            float[] residual,
            float[] distance);

    /** {@code real + j imaginary = sum_i conj(s) observations[i]} and {@code energy = sum_i |s|^2}. */
    void correlate(
            float[] spectrum,
            float[] observations,
            int[] rows,
            int observed,
            float[] real,
            float[] imaginary,
            float[] energy);

    /** {@code tile *= real + j imaginary}. */
    void multiply(float[] tile, float[] real, float[] imaginary);

    /** {@code state = (1 - step) state + step update}, for two tiles or two planes. */
    void blend(float[] state, float[] update, float[] step);

    /** {@code target[to[i]] = (slope plane[i] + offset) source[from[i]]}. */
    void shrink(float[] source, RowMap rows, float[] plane, float[] slope, float[] offset, float[] target);

    /** {@code weighted = sum_i plane[i] |tile[rows[i]]|^2} and {@code total = sum_i |tile[rows[i]]|^2}. */
    void overlap(float[] tile, int[] rows, float[] plane, float[] weighted, float[] total);

    /** {@code target[to[i]] = factors[i] source[from[i]]} for the first {@code count} entries. The factors are complex. */
    void modulate(float[] source, RowMap rows, int count, float[] factors, float[] target);

    /** {@code second = sum |tile|^2} and {@code fourth = sum |tile|^4}, over all rows. */
    void moments(float[] tile, float[] second, float[] fourth);

    /** {@code plane[i] += weight |tile[rows[i]]|^2}. */
    void addEnergy(float[] tile, int[] rows, float[] weight, float[] plane);

    /** {@code sums[i] += weight conj(spectrum[rows[i]]) observations[i]}, where {@code sums} is a tile. */
    void addProducts(float[] spectrum, float[] observations, int[] rows, int observed, float[] weight, float[] sums);

    /** {@code target[to[i]] = observations[i] - spectrum[from[i]]} for the first {@code count} entries. */
    void subtract(float[] spectrum, float[] observations, RowMap rows, int count, float[] target);
}
