package org.stcs.estimator.algebra;

import java.util.Arrays;

/** A complex matrix in double precision, of any size up to the one that it was made with. Only {@link #adjoint} allocates. */
public final class SmallMatrix {
    public final double[][] real;
    public final double[][] imaginary;

    private int rows;
    private int columns;

    public SmallMatrix(int maxRows, int maxColumns) {
        real = new double[maxRows][maxColumns];
        imaginary = new double[maxRows][maxColumns];
        rows = maxRows;
        columns = maxColumns;
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** The conjugate transpose, as a new matrix. */
    public SmallMatrix adjoint() {
        SmallMatrix adjoint = new SmallMatrix(columns, rows);
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                adjoint.set(/* row= */ column, /* column= */ row, real[row][column], -imaginary[row][column]);
            }
        }
        return adjoint;
    }

    /** Changes the size in use, without clearing any value. */
    public void resize(int newRows, int newColumns) {
        rows = newRows;
        columns = newColumns;
    }

    public void clear(int newRows, int newColumns) {
        resize(newRows, newColumns);
        for (int row = 0; row < rows; row++) {
            Arrays.fill(real[row], 0, columns, 0);
            Arrays.fill(imaginary[row], 0, columns, 0);
        }
    }

    public void set(int row, int column, double re, double im) {
        real[row][column] = re;
        imaginary[row][column] = im;
    }

    /** Sets an element of a Hermitian matrix, and its mirror image. */
    public void setPair(int row, int column, double re, double im) {
        set(column, row, re, -im);
        set(row, column, re, row == column ? 0 : im);
    }

    /** {@code this = keep this + add other}. If {@code keep} is 0, this matrix takes the other's size. */
    public void mix(double keep, SmallMatrix other, double add) {
        if (keep == 0) {
            clear(other.rows, other.columns);
        }
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                set(
                        row,
                        column,
                        keep * real[row][column] + add * other.real[row][column],
                        keep * imaginary[row][column] + add * other.imaginary[row][column]);
            }
        }
    }

    /** {@code this = first second}. */
    public void product(SmallMatrix first, SmallMatrix second) {
        clear(first.rows, second.columns);
        for (int row = 0; row < rows; row++) {
            for (int inner = 0; inner < first.columns; inner++) {
                addToRow(row, first.real[row][inner], first.imaginary[row][inner], second, inner);
            }
        }
    }

    /** {@code this = first second^H}. */
    public void productWithAdjoint(SmallMatrix first, SmallMatrix second) {
        resize(first.rows, second.rows);
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                set(row, column, first.realProduct(row, second, column), first.imaginaryProduct(row, second, column));
            }
        }
    }

    /** The real part of element {@code (row, otherRow)} of {@code this other^H}. */
    public double realProduct(int row, SmallMatrix other, int otherRow) {
        return dot(real[row], other.real[otherRow]) + dot(imaginary[row], other.imaginary[otherRow]);
    }

    public double imaginaryProduct(int row, SmallMatrix other, int otherRow) {
        return dot(imaginary[row], other.real[otherRow]) - dot(real[row], other.imaginary[otherRow]);
    }

    private double dot(double[] first, double[] second) {
        double sum = 0;
        for (int column = 0; column < columns; column++) {
            sum += first[column] * second[column];
        }
        return sum;
    }

    /** Inverts a positive definite matrix in place, by Gauss-Jordan elimination, which then needs no search for pivots. */
    public void invert() {
        for (int pivot = 0; pivot < rows; pivot++) {
            // A pivot is real apart from rounding. Its imaginary part is kept, since dropping it would let that error
            // grow from row to row.
            double norm = real[pivot][pivot] * real[pivot][pivot] + imaginary[pivot][pivot] * imaginary[pivot][pivot];
            double inverseRe = real[pivot][pivot] / norm;
            double inverseIm = -imaginary[pivot][pivot] / norm;
            set(pivot, pivot, 1, 0);
            for (int column = 0; column < columns; column++) {
                double re = real[pivot][column];
                double im = imaginary[pivot][column];
                set(pivot, column, inverseRe * re - inverseIm * im, inverseRe * im + inverseIm * re);
            }
            for (int row = 0; row < rows; row++) {
                if (row != pivot) {
                    double re = real[row][pivot];
                    double im = imaginary[row][pivot];
                    set(row, pivot, 0, 0);
                    addToRow(row, -re, -im, this, pivot);
                }
            }
        }
    }

    /** Adds a complex multiple of a row of the source. */
    public void addToRow(int row, double re, double im, SmallMatrix source, int sourceRow) {
        double[] toReal = real[row];
        double[] toImaginary = imaginary[row];
        double[] fromReal = source.real[sourceRow];
        double[] fromImaginary = source.imaginary[sourceRow];
        // The JIT compiler vectorises each of two loops, but not one that writes both arrays.
        int count = columns;
        for (int column = 0; column < count; column++) {
            toReal[column] += re * fromReal[column] - im * fromImaginary[column];
        }
        for (int column = 0; column < count; column++) {
            toImaginary[column] += re * fromImaginary[column] + im * fromReal[column];
        }
    }

    public double trace() {
        double sum = 0;
        for (int row = 0; row < rows; row++) {
            sum += real[row][row];
        }
        return sum;
    }

    public void addToDiagonal(double value) {
        for (int row = 0; row < rows; row++) {
            real[row][row] += value;
        }
    }
}
