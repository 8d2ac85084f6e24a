package org.stcs.estimator.kernel;

/** The twin of {@link VectorMatrixKernels}, for one lane. */
final class ScalarMatrixKernels implements MatrixKernels {
    @Override
    public void multiplyCommon(
            float[] matrix, int rows, int columns, float[] source, float[] target, int firstTargetRow) {
        for (int row = 0; row < rows; row++) {
            int first = 2 * (row / BLOCK * BLOCK * columns + row % BLOCK);
            multiplyRow(matrix, first, 2 * BLOCK, columns, source, target, firstTargetRow + row);
        }
    }

    @Override
    public void multiplyByLane(
            float[] matrix, int rows, int columns, float[] source, float[] target, int firstTargetRow) {
        for (int row = 0; row < rows; row++) {
            multiplyRow(matrix, 2 * row * columns, 2, columns, source, target, firstTargetRow + row);
        }
    }

    private static void multiplyRow(
            float[] matrix, int first, int step, int columns, float[] source, float[] target, int targetRow) {
        double re = 0;
        double im = 0;
        for (int column = 0, at = first; column < columns; column++, at += step) {
            re += (double) matrix[at] * source[2 * column] - (double) matrix[at + 1] * source[2 * column + 1];
            im += (double) matrix[at] * source[2 * column + 1] + (double) matrix[at + 1] * source[2 * column];
        }
        target[2 * targetRow] = (float) re;
        target[2 * targetRow + 1] = (float) im;
    }
}
