package org.stcs.estimator.tile;

import java.util.Arrays;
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
    private final float[] factors = new float[2 * BLOCK * BLOCK];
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
            eliminate(matrix, size, first, count);
            factorBlock(matrix, first, count);
            for (int index = first / lanes; index * lanes < size; index++) {
                kernels.substitute(matrix.tiles[index].values, first, factors);
            }
            for (int index = 0; index <= first / lanes; index++) {
                kernels.substitute(inverse.tiles[index].values, first, factors);
            }
        }
    }

    /** Eliminates the rows that are already factored from the {@code count} rows that start at {@code row}. */
    private void eliminate(Matrix matrix, int size, int row, int count) {
        int own = row / lanes;
        float[] left = matrix.tiles[own].values;
        product.lane = row % lanes;
        product.row = row;
        product.count = count;
        product.start = 0;
        product.end = row;
        for (int index = own; index * lanes < size; index++) {
            kernels.addProduct(left, matrix.tiles[index].values, product, matrix.tiles[index].values);
        }
        for (int index = 0; index <= own; index++) {
            product.start = index * lanes;
            kernels.addProduct(left, inverse.tiles[index].values, product, inverse.tiles[index].values);
        }
    }

    /** Factors the square on the diagonal. The {@link #factors} are {@code -U^H} below it, and on it the inverse of {@code U}. */
    private void factorBlock(Matrix matrix, int first, int count) {
        Arrays.fill(factors, 0);
        for (int row = 0; row < count; row++) {
            for (int column = 0; column <= row; column++) {
                float re = matrix.real(first + column, first + row);
                float im = -matrix.imaginary(first + column, first + row);
                for (int own = 2 * BLOCK * row, other = 2 * BLOCK * column;
                        own < 2 * (BLOCK * row + column);
                        own += 2, other += 2) {
                    re -= factors[own] * factors[other] + factors[own + 1] * factors[other + 1];
                    im -= factors[own + 1] * factors[other] - factors[own] * factors[other + 1];
                }
                int at = 2 * (BLOCK * row + column);
                if (column == row) {
                    factors[at] = (float) (1 / Math.sqrt(Math.max(re, MIN_PIVOT * diagonal[first + row])));
                } else {
                    factors[at] = -re * factors[2 * (BLOCK + 1) * column];
                    factors[at + 1] = -im * factors[2 * (BLOCK + 1) * column];
                }
            }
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
