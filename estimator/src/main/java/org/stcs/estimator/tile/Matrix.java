package org.stcs.estimator.tile;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.LayoutKernels;
import org.stcs.estimator.kernel.PathKernels;

/**
 * A complex matrix as a row of tiles: column {@code c} is lane {@code c mod lanes} of tile {@code c / lanes}. Operations
 * are told how much of it is in use, and work on whole tiles, so the lanes after the last column must hold finite values.
 */
public final class Matrix {
    public final Tile[] tiles;

    private final float[][] values;
    private final int[] inOrder;
    private final float[][] single = new float[1][];
    private final int[] square;
    private final LayoutKernels layouts;
    private final int lanes;
    private final int shift;
    private final PathKernels kernels;
    private final PathKernels.Product product = new PathKernels.Product();

    /** The rows are rounded up to a multiple of the number of lanes, which {@link #adjointOf} needs. */
    public Matrix(Kernels all, int rows, int columns) {
        this(all, Tile.array(all, all.layout().tilesFor(columns), all.layout().squared(rows)), rows);
    }

    private Matrix(Kernels all, Tile[] tiles, int rows) {
        this.tiles = tiles;
        lanes = all.layout().lanes();
        shift = Integer.numberOfTrailingZeros(lanes);
        kernels = all.paths();
        values = Stream.of(tiles).map(tile -> tile.values).toArray(float[][]::new);
        inOrder = IntStream.range(0, Math.max(all.layout().squared(rows), tiles.length * lanes))
                .toArray();
        layouts = all.layouts();
        square = new int[lanes];
    }

    /** Makes a square matrix that stores only its upper triangle: each tile ends at its block on the diagonal. */
    public static Matrix upperTriangle(Kernels all, int size) {
        Tile[] tiles = new Tile[all.layout().tilesFor(size)];
        Arrays.setAll(tiles, index -> new Tile(all, (index + 1) * all.layout().lanes()));
        return new Matrix(all, tiles, size);
    }

    public float real(int row, int column) {
        return tiles[column >> shift].real(row, column & (lanes - 1));
    }

    public float imaginary(int row, int column) {
        return tiles[column >> shift].imaginary(row, column & (lanes - 1));
    }

    public void set(int row, int column, double real, double imaginary) {
        tiles[column >> shift].set(row, column & (lanes - 1), (float) real, (float) imaginary);
    }

    /** Sets a row to that many complex samples, from the float {@code first} on, times a scale. The rest of its last tile is zero. */
    public void setRow(int row, float[] samples, int first, int count, float scale) {
        for (int column = 0; column < count; column += lanes) {
            layouts.split(
                    samples, first + 2 * column, Math.min(lanes, count - column), scale, values[column >> shift], row);
        }
    }

    public void clear(int rows, int columns) {
        for (int index = 0; index * lanes < columns; index++) {
            tiles[index].clear(0, rows);
        }
    }

    /** Sets this matrix to the conjugate transpose of that part of another matrix. */
    public void adjointOf(Matrix source, int sourceRows, int sourceColumns) {
        for (int index = 0; index * lanes < sourceRows; index++) {
            source.adjointRows(source.inOrder, index * lanes, sourceColumns, tiles[index], inOrder);
        }
    }

    /** Sets one row for each lane, starting at {@code first}, to the conjugate transpose of a tile's first rows. */
    public void setAdjointRows(int first, Tile source, int sourceRows) {
        single[0] = source.values;
        for (int lane = 0; lane < lanes; lane++) {
            square[lane] = first + lane;
        }
        for (int index = 0; index * lanes < sourceRows; index++) {
            layouts.transposeInto(single, 1, inOrder, index * lanes, -1, values[index], square);
        }
    }

    /**
     * Writes as many rows as there are lanes, from {@code rows[first]} on, to the lanes of a tile. Column {@code c} goes to the
     * row {@code to[c]}, for the first columns in whole tiles.
     */
    public void transposeRows(int[] rows, int first, int columns, Tile target, int[] to) {
        layouts.transposeInto(values, (columns + lanes - 1) / lanes, rows, first, 1, target.values, to);
    }

    /** Like {@link #transposeRows}, but also conjugates the values. */
    public void adjointRows(int[] rows, int first, int columns, Tile target, int[] to) {
        layouts.transposeInto(values, (columns + lanes - 1) / lanes, rows, first, -1, target.values, to);
    }

    /** {@code this += factor left^H right}, where {@code left} is {@code depth} by {@code rows}, and {@code right} by {@code columns}. */
    public void addProduct(float factor, Matrix left, Matrix right, int rows, int depth, int columns) {
        for (int index = 0; index * lanes < columns; index++) {
            left.multiply(factor, rows, 0, depth, right.tiles[index], tiles[index]);
        }
    }

    /** {@code target += factor this^H right}, for this matrix's first columns and the rows from {@code start} to {@code end - 1}. */
    public void multiply(float factor, int columns, int start, int end, Tile right, Tile target) {
        product.start = start;
        product.end = end;
        product.factor = factor;
        addProducts(0, columns, right, target, 0);
    }

    /**
     * {@code target += this^H right}, for the columns from {@code start} to {@code end - 1} and the rows from {@code firstRow} to
     * {@code endRow - 1}. The first of those columns gives the target's row {@code to}.
     */
    public void multiplyColumns(int start, int end, int firstRow, int endRow, Tile right, Tile target, int to) {
        product.start = firstRow;
        product.end = endRow;
        product.factor = 1;
        addProducts(start, end, right, target, to);
    }

    private void addProducts(int firstColumn, int endColumn, Tile right, Tile target, int to) {
        for (int column = firstColumn; column < endColumn; column += product.count) {
            product.row = to + column - firstColumn;
            product.lane = column & (lanes - 1);
            product.count = Math.min(lanes - product.lane, endColumn - column);
            kernels.addProduct(values[column >> shift], right.values, product, target.values);
        }
    }
}
