package org.stcs.estimator.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static org.stcs.estimator.kernel.Lanes.COUNT;
import static org.stcs.estimator.kernel.Lanes.ORIGIN;
import static org.stcs.estimator.kernel.Lanes.ROW;
import static org.stcs.estimator.kernel.Lanes.SPECIES;

import jdk.incubator.vector.FloatVector;

/** The matrix products, on all lanes at once. Eight running sums hide the latency of a multiply-add. */
final class VectorMatrixKernels implements MatrixKernels {
    @Override
    public void multiplyCommon(
            float[] matrix, int rows, int columns, float[] source, float[] target, int firstTargetRow) {
        for (int row = 0; row < rows; row += BLOCK) {
            int to = ORIGIN + (firstTargetRow + row) * ROW;
            multiplyBlock(matrix, 2 * row * columns, columns, source, target, to, Math.min(BLOCK, rows - row) - 1);
        }
    }

    private static void multiplyBlock(
            float[] matrix, int first, int columns, float[] source, float[] target, int to, int lastRow) {
        FloatVector re0 = zero(SPECIES);
        FloatVector im0 = re0;
        FloatVector re1 = re0;
        FloatVector im1 = re0;
        FloatVector re2 = re0;
        FloatVector im2 = re0;
        FloatVector re3 = re0;
        FloatVector im3 = re0;
        for (int column = 0; column < columns; column++) {
            int at = first + 2 * BLOCK * column;
            FloatVector re = fromArray(SPECIES, source, ORIGIN + column * ROW);
            FloatVector im = fromArray(SPECIES, source, ORIGIN + column * ROW + COUNT);
            FloatVector minusIm = im.neg();
            FloatVector real = broadcast(SPECIES, matrix[at]);
            FloatVector imaginary = broadcast(SPECIES, matrix[at + 1]);
            re0 = imaginary.fma(minusIm, real.fma(re, re0));
            im0 = imaginary.fma(re, real.fma(im, im0));
            real = broadcast(SPECIES, matrix[at + 2]);
            imaginary = broadcast(SPECIES, matrix[at + 3]);
            re1 = imaginary.fma(minusIm, real.fma(re, re1));
            im1 = imaginary.fma(re, real.fma(im, im1));
            real = broadcast(SPECIES, matrix[at + 4]);
            imaginary = broadcast(SPECIES, matrix[at + 5]);
            re2 = imaginary.fma(minusIm, real.fma(re, re2));
            im2 = imaginary.fma(re, real.fma(im, im2));
            real = broadcast(SPECIES, matrix[at + 6]);
            imaginary = broadcast(SPECIES, matrix[at + 7]);
            re3 = imaginary.fma(minusIm, real.fma(re, re3));
            im3 = imaginary.fma(re, real.fma(im, im3));
        }
        // Rows past the matrix's last go to that row's place first, where it then overwrites them.
        re3.intoArray(target, to + lastRow * ROW);
        im3.intoArray(target, to + lastRow * ROW + COUNT);
        re2.intoArray(target, to + Math.min(2, lastRow) * ROW);
        im2.intoArray(target, to + Math.min(2, lastRow) * ROW + COUNT);
        re1.intoArray(target, to + Math.min(1, lastRow) * ROW);
        im1.intoArray(target, to + Math.min(1, lastRow) * ROW + COUNT);
        re0.intoArray(target, to);
        im0.intoArray(target, to + COUNT);
    }

    @Override
    public void multiplyByLane(
            float[] matrix, int rows, int columns, float[] source, float[] target, int firstTargetRow) {
        for (int row = 0; row < rows; row++) {
            multiplyRow(
                    matrix,
                    ORIGIN + row * columns * ROW,
                    columns,
                    source,
                    target,
                    ORIGIN + (firstTargetRow + row) * ROW);
        }
    }

    private static void multiplyRow(float[] matrix, int first, int columns, float[] source, float[] target, int to) {
        FloatVector reRe = zero(SPECIES);
        FloatVector reIm = reRe;
        FloatVector imRe = reRe;
        FloatVector imIm = reRe;
        for (int at = 0; at < columns * ROW; at += ROW) {
            FloatVector real = fromArray(SPECIES, matrix, first + at);
            FloatVector imaginary = fromArray(SPECIES, matrix, first + at + COUNT);
            FloatVector re = fromArray(SPECIES, source, ORIGIN + at);
            FloatVector im = fromArray(SPECIES, source, ORIGIN + at + COUNT);
            reRe = real.fma(re, reRe);
            reIm = real.fma(im, reIm);
            imRe = imaginary.fma(re, imRe);
            imIm = imaginary.fma(im, imIm);
        }
        reRe.sub(imIm).intoArray(target, to);
        reIm.add(imRe).intoArray(target, to + COUNT);
    }
}
