package org.stcs.estimator.baseline;

import java.util.Arrays;

/**
 * A complex matrix, row by row. The parts lie in separate arrays, so that the JIT compiler vectorises plain loops. A
 * row is a slot or an angle, and a column a subcarrier or a tap.
 */
final class Matrix {
    final int columns;
    final float[] re;
    final float[] im;

    Matrix(int rows, int columns) {
        this.columns = columns;
        re = new float[rows * columns];
        im = new float[rows * columns];
    }

    void clear() {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
    }

    void copyFrom(Matrix other) {
        System.arraycopy(other.re, 0, re, 0, re.length);
        System.arraycopy(other.im, 0, im, 0, im.length);
    }

    /** The sum of squares over the rows from {@code fromRow} to {@code toRow - 1}. */
    double energy(int fromRow, int toRow) {
        double real = 0;
        double imaginary = 0;
        for (int at = fromRow * columns; at < toRow * columns; at++) {
            real += re[at] * re[at];
            imaginary += im[at] * im[at];
        }
        return real + imaginary;
    }

    /** {@code this = keep this + add other}. */
    void combine(float keep, Matrix other, float add) {
        combine(re, keep, other.re, add);
        combine(im, keep, other.im, add);
    }

    private static void combine(float[] target, float keep, float[] source, float add) {
        for (int at = 0; at < target.length; at++) {
            target[at] = keep * target[at] + add * source[at];
        }
    }
}
