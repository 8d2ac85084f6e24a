package org.stcs.estimator.tile;

import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.PathKernels;

/**
 * Factors a Hermitian matrix {@code G = U^H U}, and keeps {@code W = U^-H}, which is lower triangular. Then
 * {@code G^-1 = W^H W}, so that a solution and the diagonal of the inverse are both sums down the columns of {@code W}.
 */
public final class Cholesky {
    /** Rows that are eliminated together, so that most of the work is a product of four rows. */
    private static final int BLOCK = 4;

    /** No pivot falls below this share of its diagonal entry, which rounding in float32 could otherwise cause. */
    private static final float MIN_PIVOT = 1e-6f;

    /** {@code W}. */
    public final Matrix inverse;

    private final PathKernels kernels;
    private final PathKernels.Product product = new PathKernels.Product();
    private final int lanes;
    private final float[] diagonal;
    private final Tile products;
    private final double[] rowSums;
    private final float[] real;
    private final float[] imaginary;

    public Cholesky(Kernels all, int capacity) {
        kernels = all.paths();
        lanes = all.layout().lanes();
        inverse = new Matrix(all, capacity, capacity);
        diagonal = new float[capacity];
        products = new Tile(all, capacity);
        rowSums = new double[2 * capacity];
        real = new float[lanes];
        imaginary = new float[lanes];
        product.factor = -1;
    }

    /** Overwrites the matrix, of which it reads the upper triangle. */
    public void factor(Matrix matrix, int size) {
        for (int index = 0; index * lanes < size; index++) {
            inverse.tiles[index].clear(index * lanes, size);
        }
        for (int row = 0; row < size; row++) {
            diagonal[row] = matrix.real(row, row);
            inverse.set(row, row, 1, 0);
        }
        int block = Math.min(BLOCK, lanes);
        for (int first = 0; first < size; first += block) {
            int count = Math.min(block, size - first);
            eliminate(matrix, size, 0, first, count);
            for (int row = first; row < first + count; row++) {
                if (row > first) {
                    eliminate(matrix, size, first, row, 1);
                }
                scale(matrix, size, row);
            }
        }
    }

    /** Takes the finished rows from {@code start} on out of the {@code count} rows from {@code row} on. */
    private void eliminate(Matrix matrix, int size, int start, int row, int count) {
        int own = row / lanes;
        float[] left = matrix.tiles[own].values;
        product.lane = row % lanes;
        product.row = row;
        product.count = count;
        product.start = start;
        product.end = row;
        for (int index = own; index * lanes < size; index++) {
            kernels.addProduct(left, matrix.tiles[index].values, product, matrix.tiles[index].values);
        }
        for (int index = 0; index <= own; index++) {
            product.start = Math.max(start, index * lanes);
            kernels.addProduct(left, inverse.tiles[index].values, product, inverse.tiles[index].values);
        }
    }

    private void scale(Matrix matrix, int size, int row) {
        int own = row / lanes;
        float factor = (float) (1 / Math.sqrt(Math.max(matrix.real(row, row), MIN_PIVOT * diagonal[row])));
        for (int index = own; index * lanes < size; index++) {
            kernels.scaleRow(matrix.tiles[index].values, row, factor);
        }
        for (int index = 0; index <= own; index++) {
            kernels.scaleRow(inverse.tiles[index].values, row, factor);
        }
    }

    /** Multiplies right-hand sides by {@code W}, and returns the energy of the result. */
    public double forward(Matrix sides, int columns, int size) {
        double energy = 0;
        for (int column = 0; column < columns; column++) {
            products.clear(0, size);
            for (int index = 0; index * lanes < size; index++) {
                for (int lane = 0; lane < lanes; lane++) {
                    int row = index * lanes + lane;
                    real[lane] = row < size ? sides.real(row, column) : 0;
                    imaginary[lane] = row < size ? sides.imaginary(row, column) : 0;
                }
                kernels.addScaled(inverse.tiles[index].values, index * lanes, size, real, imaginary, products.values);
            }
            products.sumLanes(size, rowSums);
            for (int row = 0; row < size; row++) {
                sides.set(row, column, rowSums[2 * row], rowSums[2 * row + 1]);
                energy += rowSums[2 * row] * rowSums[2 * row] + rowSums[2 * row + 1] * rowSums[2 * row + 1];
            }
        }
        return energy;
    }

    /** Writes one tile of {@code sides^H W}. For the sides that {@link #forward} left, that is {@code (G^-1 sides)^H}. */
    public void solve(Matrix sides, int columns, int size, int index, Tile result) {
        result.clear(0, columns);
        sides.multiply(1, columns, index * lanes, size, inverse.tiles[index], result);
    }

    /** Writes one tile's part of the diagonal of {@code G^-1}. */
    public void inverseDiagonal(int size, int index, float[] result) {
        kernels.energy(inverse.tiles[index].values, index * lanes, size, result);
    }
}
