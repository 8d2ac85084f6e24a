package org.stcs.estimator.tile;

import java.util.Arrays;
import java.util.stream.Stream;
import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.kernel.TileKernels;
import org.stcs.estimator.kernel.TileLayout;

/**
 * Complex columns side by side, one in each vector lane. Every operation works on each lane by itself, and a
 * {@code float[]} parameter holds one value for each lane unless it is said to be complex.
 */
public final class Tile {
    /** The values in the order of {@link TileLayout}, for kernels that have no method here. */
    public final float[] values;

    private final Kernels kernels;
    private final TileKernels passes;
    private final TileLayout layout;
    private final int rows;

    public Tile(Kernels kernels, int rows) {
        this.kernels = kernels;
        passes = kernels.tiles();
        layout = kernels.layout();
        this.rows = rows;
        values = layout.newTile(rows);
    }

    public static Tile[] array(Kernels kernels, int count, int rows) {
        return Stream.generate(() -> new Tile(kernels, rows)).limit(count).toArray(Tile[]::new);
    }

    public float real(int row, int lane) {
        return values[layout.inTile(row, lane)];
    }

    public float imaginary(int row, int lane) {
        return values[layout.inTile(row, lane) + layout.lanes()];
    }

    public void set(int row, int lane, float real, float imaginary) {
        values[layout.inTile(row, lane)] = real;
        values[layout.inTile(row, lane) + layout.lanes()] = imaginary;
    }

    public void clear() {
        Arrays.fill(values, 0);
    }

    /** Clears the rows from {@code start} to {@code end - 1}. */
    public void clear(int start, int end) {
        Arrays.fill(values, layout.inTile(start, 0), layout.inTile(end, 0), 0);
    }

    /** {@code this[i] = amplitude exp(2 pi j frequency coordinates[i])} for the first {@code count} rows. */
    public void setPhasors(float[] amplitude, float[] frequency, float[] coordinates, int count) {
        kernels.paths().phasors(amplitude, frequency, coordinates, count, values);
    }

    /** {@code this[i] *= conj(factors[rows[i]])} for the first {@code count} rows. */
    public void multiplyConjugate(Tile factors, int[] rows, int count) {
        kernels.paths().multiplyConjugate(values, count, factors.values, rows);
    }

    /** Copies as many rows as both tiles have. */
    public void copyFrom(Tile source) {
        System.arraycopy(source.values, 0, values, 0, Math.min(values.length, source.values.length));
    }

    /** {@code this[to[i]] = source[from[i]]}. */
    public void moveFrom(Tile source, RowMap rows) {
        passes.move(source.values, rows, values);
    }

    /** {@code this[to[i]] = factors[i] source[from[i]]} for the first {@code count} entries. The factors are complex. */
    public void modulateFrom(Tile source, RowMap rows, int count, float[] factors) {
        passes.modulate(source.values, rows, count, factors, values);
    }

    /** {@code this[to[i]] = (slope weights[i] + offset) source[from[i]]}. */
    public void weightFrom(Tile source, RowMap rows, Plane weights, float[] slope, float[] offset) {
        passes.shrink(source.values, rows, weights.values, slope, offset, values);
    }

    /** {@code this[to[i]] = observations[i] - prediction[from[i]]} for the first {@code count} entries. */
    public void residualOf(Tile observations, Tile prediction, RowMap rows, int count) {
        passes.subtract(prediction.values, observations.values, rows, count, values);
    }

    /**
     * {@code this[to[i]] = scale (p + weight (observations[i] - p))}, where {@code p = prediction[from[i]]}. From entry
     * {@code count} on, the weight is zero.
     */
    public void correctFrom(Tile prediction, Tile observations, RowMap rows, int count, float[] weight, float scale) {
        passes.correct(prediction.values, observations.values, rows, count, weight, scale, values);
    }

    /** {@code this *= real + j imaginary}. */
    public void multiply(float[] real, float[] imaginary) {
        passes.multiply(values, real, imaginary);
    }

    /** {@code this = (1 - step) this + step update}. */
    public void stepTowards(Tile update, float[] step) {
        passes.blend(values, update.values, step);
    }

    /** {@code this = keep this + add other}. The other may have more rows. */
    public void combine(float[] keep, Tile other, float[] add) {
        kernels.paths().mix(values, keep, other.values, add);
    }

    public void transform(Fft fft) {
        fft.forward(values);
    }

    public void transformBack(Fft fft) {
        fft.inverse(values);
    }

    /** {@code sum_i |this[i]|^2}, over all rows. */
    public void energy(float[] sums) {
        kernels.paths().energy(values, 0, rows, sums);
    }

    /** {@code second = sum_i |this[i]|^2} and {@code fourth = sum_i |this[i]|^4}, over all rows. */
    public void moments(float[] second, float[] fourth) {
        passes.moments(values, second, fourth);
    }

    /** {@code sum_i |observations[i] - this[rows[i]]|^2}. */
    public void distanceTo(Tile observations, int[] rows, int count, float[] sums) {
        passes.residual(values, observations.values, rows, count, sums);
    }

    /** {@link #distanceTo} the observations, and the distance to another prediction on the same rows. */
    public void compare(Tile observations, Tile other, int[] rows, int count, float[] toObservations, float[] toOther) {
        passes.compare(values, other.values, observations.values, rows, count, toObservations, toOther);
    }

    /** {@code real + j imaginary = sum_i conj(p) observations[i]} and {@code energy = sum_i |p|^2}, with {@code p = this[rows[i]]}. */
    public void correlate(Tile observations, int[] rows, int count, float[] real, float[] imaginary, float[] energy) {
        passes.correlate(values, observations.values, rows, count, real, imaginary, energy);
    }

    /** {@code this[i] += weight conj(prediction[rows[i]]) observations[i]}. */
    public void addProducts(Tile prediction, Tile observations, int[] rows, int count, float[] weight) {
        passes.addProducts(prediction.values, observations.values, rows, count, weight, values);
    }

    /** Writes the sum over the lanes of each of the first rows: complex, shape (rows). */
    public void sumLanes(int rows, double[] sums) {
        for (int part = 0; part < 2 * rows; part++) {
            sums[part] = layout.sumOfLanes(values, layout.inPlane(part, 0));
        }
    }

    /** Transposes rows and lanes within each square block of the first {@code rows} rows. */
    public void transposeSquares(int rows) {
        kernels.layouts().transpose(values, rows);
    }

    public void copySquareFrom(Tile source, int fromRow, int toRow) {
        layout.copySquare(source.values, fromRow, values, toRow);
    }

    /** An array of ones, for a parameter that takes one value for each lane. */
    public static float[] ones(int count) {
        float[] ones = new float[count];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** Complex, shape (count), for {@link #modulateFrom}: the same real factor in every place. */
    public static float[] realFactors(int count, double value) {
        float[] factors = new float[2 * count];
        for (int at = 0; at < factors.length; at += 2) {
            factors[at] = (float) value;
        }
        return factors;
    }
}
