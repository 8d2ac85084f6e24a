package org.stcs.estimator.kernel;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Where values lie in the arrays that kernels work on.
 *
 * <p>A <em>tile</em> holds {@code lanes} independent complex columns. Each of its rows is the real parts of all lanes,
 * then the imaginary parts. A <em>plane</em> is the same for real columns. Every operation is lane-wise, so vector code
 * needs no shuffles; with one lane, a tile is an ordinary interleaved complex array.
 *
 * @param lanes columns side by side
 * @param origin unused floats before the first row
 */
public record TileLayout(int lanes, int origin) {
    public float[] newTile(int rows) {
        return newPlane(2 * rows);
    }

    public float[] newPlane(int rows) {
        return new float[origin + rows * lanes];
    }

    /** The index of a real part in a tile. Its imaginary part is {@link #lanes} further on. */
    public int inTile(int row, int lane) {
        return origin + 2 * lanes * row + lane;
    }

    public int inPlane(int row, int lane) {
        return origin + lanes * row + lane;
    }

    /** How many tiles it takes to hold that many columns. */
    public int tilesFor(int columns) {
        return (columns + lanes - 1) / lanes;
    }

    /** That many rows, rounded up to whole squares of {@link #lanes} rows. */
    public int squared(int rows) {
        return tilesFor(rows) * lanes;
    }

    /** A list of rows, filled up to whole squares with those from {@code firstSpare} on. */
    public int[] padded(int count, IntUnaryOperator row, int firstSpare) {
        return IntStream.range(0, squared(count))
                .map(index -> index < count ? row.applyAsInt(index) : firstSpare + index - count)
                .toArray();
    }

    /** Copies one square of {@link #lanes} rows from tile to tile. */
    public void copySquare(float[] source, int fromRow, float[] target, int toRow) {
        System.arraycopy(source, inTile(fromRow, 0), target, inTile(toRow, 0), 2 * lanes * lanes);
    }

    /** The sum of the value at that index and those in the lanes after it. */
    public float sumOfLanes(float[] values, int first) {
        float sum = 0;
        for (int lane = 0; lane < lanes; lane++) {
            sum += values[first + lane];
        }
        return sum;
    }
}
