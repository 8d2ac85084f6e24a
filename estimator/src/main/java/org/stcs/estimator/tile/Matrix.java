package org.stcs.estimator.tile;

import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.PathKernels;

/**
 * A complex matrix as a row of tiles: column {@code c} is lane {@code c mod lanes} of tile {@code c / lanes}. Operations
 * are told how much of it is in use, and work on whole tiles, so the lanes after the last column must hold finite values.
 */
public final class Matrix {
    public final Tile[] tiles;

    private final int lanes;
    private final PathKernels kernels;
    private final PathKernels.Product product = new PathKernels.Product();

    /** The rows are rounded up to whole squares, which {@link #adjointOf} needs. */
    public Matrix(Kernels all, int rows, int columns) {
        lanes = all.layout().lanes();
        kernels = all.paths();
        tiles = Tile.array(all, all.layout().tilesFor(columns), all.layout().squared(rows));
    }

    public float real(int row, int column) {
        return tiles[column / lanes].real(row, column % lanes);
    }

    public float imaginary(int row, int column) {
        return tiles[column / lanes].imaginary(row, column % lanes);
    }

    public void set(int row, int column, double real, double imaginary) {
        tiles[column / lanes].set(row, column % lanes, (float) real, (float) imaginary);
    }

    public void clear(int rows, int columns) {
        for (int index = 0; index * lanes < columns; index++) {
            tiles[index].clear(0, rows);
        }
    }

    /** Becomes the conjugate transpose of that part of another matrix. */
    public void adjointOf(Matrix source, int sourceRows, int sourceColumns) {
        for (int index = 0; index * lanes < sourceRows; index++) {
            int row = 0;
            for (; row < sourceColumns; row += lanes) {
                kernels.conjugate(source.tiles[row / lanes].values, index * lanes, lanes, tiles[index].values, row);
            }
            tiles[index].transposeSquares(row);
        }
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
        product.lane = 0;
        product.factor = factor;
        for (int first = 0; first < columns; first += lanes) {
            product.row = first;
            product.count = Math.min(lanes, columns - first);
            kernels.addProduct(tiles[first / lanes].values, right.values, product, target.values);
        }
    }
}
