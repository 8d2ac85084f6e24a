package org.stcs.estimator.front;

import java.util.Arrays;
import org.stcs.estimator.algebra.SmallMatrix;

/**
 * The distinct distances between some subcarriers, with a complex value for each. A matrix whose entries depend only on
 * that distance is held here, and so are the sums along the diagonals of any other. The value at {@code -k} is the
 * conjugate of that at {@code k}.
 */
final class Lags {
    final double[] real;
    final double[] imaginary;

    private final int[] distances;
    /** For each pair, the index of its distance, or the complement of that for a negative one. */
    private final int[][] pairs;

    private final double[] cos;
    private final double[] sin;
    private final double[] stepCos;
    private final double[] stepSin;
    private int count;

    /** For up to that many rows, columns and distinct distances. */
    Lags(int rows, int columns, int capacity) {
        distances = new int[capacity];
        pairs = new int[rows][columns];
        real = new double[capacity];
        imaginary = real.clone();
        cos = real.clone();
        sin = real.clone();
        stepCos = real.clone();
        stepSin = real.clone();
    }

    static Lags between(int[] rows, int[] columns) {
        long distinct = Arrays.stream(rows)
                .flatMap(row -> Arrays.stream(columns).map(column -> Math.abs(row - column)))
                .distinct()
                .count();
        Lags lags = new Lags(rows.length, columns.length, (int) distinct);
        lags.select(rows, rows.length, columns, columns.length);
        return lags;
    }

    /** Pair {@code (i, j)} has the distance {@code rows[i] - columns[j]}. */
    void select(int[] rows, int rowCount, int[] columns, int columnCount) {
        count = 0;
        for (int pair = 0; pair < rowCount * columnCount; pair++) {
            int distance = Math.abs(rows[pair / columnCount] - columns[pair % columnCount]);
            int place = ~Arrays.binarySearch(distances, 0, count, distance);
            if (place >= 0) {
                System.arraycopy(distances, place, distances, place + 1, count++ - place);
                distances[place] = distance;
            }
        }
        for (int row = 0; row < rowCount; row++) {
            for (int column = 0; column < columnCount; column++) {
                int index = Arrays.binarySearch(distances, 0, count, Math.abs(rows[row] - columns[column]));
                pairs[row][column] = rows[row] < columns[column] ? ~index : index;
            }
        }
    }

    /** Sets the values to {@code sum_t power[t] exp(-2 pi j distance (first + t step))}. */
    void correlate(double[] power, double first, double step) {
        start(first, step);
        Arrays.fill(real, 0);
        Arrays.fill(imaginary, 0);
        for (double own : power) {
            for (int lag = 0; lag < count; lag++) {
                real[lag] += own * cos[lag];
                imaginary[lag] -= own * sin[lag];
            }
            advance();
        }
    }

    /** Writes the values of the rows from {@code firstRow} on as a matrix. */
    void toMatrix(int firstRow, SmallMatrix matrix) {
        for (int row = 0; row < matrix.rows(); row++) {
            for (int column = 0; column < matrix.columns(); column++) {
                int index = pairs[firstRow + row][column];
                int lag = index < 0 ? ~index : index;
                matrix.set(row, column, real[lag], index < 0 ? -imaginary[lag] : imaginary[lag]);
            }
        }
    }

    /** Writes {@code f^H matrix f} for the steering vector {@code f} of each delay. The matrix must be Hermitian. */
    void quadraticForms(SmallMatrix matrix, double first, double step, double[] forms) {
        Arrays.fill(real, 0);
        Arrays.fill(imaginary, 0);
        for (int row = 0; row < matrix.rows(); row++) {
            for (int column = 0; column <= row; column++) {
                int twice = row == column ? 1 : 2;
                real[pairs[row][column]] += twice * matrix.real[row][column];
                imaginary[pairs[row][column]] += twice * matrix.imaginary[row][column];
            }
        }
        start(first, step);
        for (int delay = 0; delay < forms.length; delay++) {
            double sum = 0;
            for (int lag = 0; lag < count; lag++) {
                sum += real[lag] * cos[lag] - imaginary[lag] * sin[lag];
            }
            forms[delay] = sum;
            advance();
        }
    }

    private void start(double first, double step) {
        for (int lag = 0; lag < count; lag++) {
            cos[lag] = Math.cos(2 * Math.PI * distances[lag] * first);
            sin[lag] = Math.sin(2 * Math.PI * distances[lag] * first);
            stepCos[lag] = Math.cos(2 * Math.PI * distances[lag] * step);
            stepSin[lag] = Math.sin(2 * Math.PI * distances[lag] * step);
        }
    }

    private void advance() {
        for (int lag = 0; lag < count; lag++) {
            double re = cos[lag];
            cos[lag] = re * stepCos[lag] - sin[lag] * stepSin[lag];
            sin[lag] = re * stepSin[lag] + sin[lag] * stepCos[lag];
        }
    }
}
