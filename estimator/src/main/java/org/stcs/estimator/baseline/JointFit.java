package org.stcs.estimator.baseline;

/** Least squares on a support that all subcarriers share, by a Cholesky factor of its Gram matrix. */
final class JointFit {
    /** After {@link #fit}, the mean over the subcarriers of the squared gain of each angle of the support. */
    final double[] strength;

    private final Problem problem;
    private final NormalEquations equations;
    private final double[][] factorRe;
    private final double[][] factorIm;
    private final double[][] gainRe;
    private final double[][] gainIm;

    JointFit(Problem problem, NormalEquations equations, int capacity) {
        this.problem = problem;
        this.equations = equations;
        strength = new double[capacity];
        factorRe = new double[capacity][];
        factorIm = new double[capacity][];
        for (int row = 0; row < capacity; row++) {
            factorRe[row] = new double[row + 1];
            factorIm[row] = new double[row + 1];
        }
        gainRe = new double[capacity][problem.columns];
        gainIm = new double[capacity][problem.columns];
    }

    /** Fits the gains. An angle whose column is linearly dependent on the earlier ones gets zero. */
    void fit(int[] support, int size) {
        int columns = problem.columns;
        for (int row = 0; row < size; row++) {
            factorRow(support, row);
            for (int column = 0; column < columns; column++) {
                gainRe[row][column] = equations.matched.re[support[row] * columns + column];
                gainIm[row][column] = equations.matched.im[support[row] * columns + column];
            }
            for (int before = 0; before < row; before++) {
                subtract(row, factorRe[row][before], factorIm[row][before], before);
            }
            divideByDiagonal(row);
        }
        for (int row = size - 1; row >= 0; row--) {
            for (int later = row + 1; later < size; later++) {
                subtract(row, factorRe[later][row], -factorIm[later][row], later);
            }
            strength[row] = divideByDiagonal(row) / columns;
        }
    }

    /** Writes the last fit, with zeros off the support. */
    void write(int[] support, int size, Matrix angles) {
        angles.clear();
        for (int row = 0; row < size; row++) {
            for (int column = 0, at = support[row] * angles.columns; column < angles.columns; column++, at++) {
                angles.re[at] = (float) gainRe[row][column];
                angles.im[at] = (float) gainIm[row][column];
            }
        }
    }

    /** The diagonal is kept as its inverse, which is zero for a dependent column. */
    private void factorRow(int[] support, int row) {
        double[] re = factorRe[row];
        double[] im = factorIm[row];
        double left = equations.gram.real(support[row], support[row]);
        for (int column = 0; column < row; column++) {
            double[] otherRe = factorRe[column];
            double[] otherIm = factorIm[column];
            double real = equations.gram.real(support[row], support[column]);
            double imaginary = equations.gram.imaginary(support[row], support[column]);
            for (int i = 0; i < column; i++) {
                real -= re[i] * otherRe[i] + im[i] * otherIm[i];
                imaginary -= im[i] * otherRe[i] - re[i] * otherIm[i];
            }
            re[column] = real * otherRe[column];
            im[column] = imaginary * otherRe[column];
            left -= re[column] * re[column] + im[column] * im[column];
        }
        re[row] = left > NormalEquations.MIN_INDEPENDENCE * problem.sampling() ? 1 / Math.sqrt(left) : 0;
    }

    private void subtract(int row, double real, double imaginary, int other) {
        double[] re = gainRe[row];
        double[] im = gainIm[row];
        double[] otherRe = gainRe[other];
        double[] otherIm = gainIm[other];
        for (int i = 0; i < re.length; i++) {
            re[i] -= real * otherRe[i] - imaginary * otherIm[i];
            im[i] -= real * otherIm[i] + imaginary * otherRe[i];
        }
    }

    /** Returns the row's energy afterwards. */
    private double divideByDiagonal(int row) {
        double[] re = gainRe[row];
        double[] im = gainIm[row];
        double energy = 0;
        for (int i = 0; i < re.length; i++) {
            re[i] *= factorRe[row][row];
            im[i] *= factorRe[row][row];
            energy += re[i] * re[i] + im[i] * im[i];
        }
        return energy;
    }
}
