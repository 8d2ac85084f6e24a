package org.stcs.estimator.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static org.stcs.estimator.kernel.Lanes.COUNT;
import static org.stcs.estimator.kernel.Lanes.ORIGIN;
import static org.stcs.estimator.kernel.Lanes.ROW;
import static org.stcs.estimator.kernel.Lanes.SPECIES;

import jdk.incubator.vector.FloatVector;

/** The path passes, on all lanes at once. */
final class VectorPathKernels implements PathKernels {
    @Override
    public void addProduct(
            float[] source, Strides strides, int rows, int columns, float[] factors, int firstFactor, float[] target) {
        for (int row = 0; row < rows; row++) {
            addRow(source, strides, row, columns, factors, ORIGIN + firstFactor * ROW, target);
        }
    }

    private static void addRow(
            float[] source, Strides strides, int row, int columns, float[] factors, int firstFactor, float[] target) {
        int to = ORIGIN + row * ROW;
        FloatVector reRe = fromArray(SPECIES, target, to);
        FloatVector reIm = fromArray(SPECIES, target, to + COUNT);
        FloatVector imRe = zero(SPECIES);
        FloatVector imIm = imRe;
        int from = strides.first() + row * strides.rowStep();
        for (int column = 0; column < columns; column++, from += strides.columnStep()) {
            FloatVector re = broadcast(SPECIES, source[from]);
            FloatVector im = broadcast(SPECIES, source[from + strides.partStep()]);
            FloatVector factorRe = fromArray(SPECIES, factors, firstFactor + column * ROW);
            FloatVector factorIm = fromArray(SPECIES, factors, firstFactor + column * ROW + COUNT);
            reRe = re.fma(factorRe, reRe);
            reIm = re.fma(factorIm, reIm);
            imRe = im.fma(factorRe, imRe);
            imIm = im.fma(factorIm, imIm);
        }
        reRe.sub(imIm).intoArray(target, to);
        reIm.add(imRe).intoArray(target, to + COUNT);
    }

    @Override
    public void mix(float[] target, float[] keep, float[] source, float[] add) {
        FloatVector kept = fromArray(SPECIES, keep, 0);
        FloatVector added = fromArray(SPECIES, add, 0);
        for (int at = ORIGIN; at < target.length; at += COUNT) {
            fromArray(SPECIES, source, at)
                    .fma(added, fromArray(SPECIES, target, at).mul(kept))
                    .intoArray(target, at);
        }
    }

    @Override
    public void inner(float[] first, float[] second, float[] sums) {
        FloatVector real = zero(SPECIES);
        FloatVector imaginary = real;
        for (int at = ORIGIN; at < first.length; at += ROW) {
            real = fromArray(SPECIES, first, at).fma(fromArray(SPECIES, second, at), real);
            imaginary = fromArray(SPECIES, first, at + COUNT).fma(fromArray(SPECIES, second, at + COUNT), imaginary);
        }
        real.add(imaginary).intoArray(sums, 0);
    }

    @Override
    public void ratio(float[] plane, Ratio ratio, float[] target) {
        FloatVector a = fromArray(SPECIES, ratio.a(), 0);
        FloatVector b = fromArray(SPECIES, ratio.b(), 0);
        FloatVector c = fromArray(SPECIES, ratio.c(), 0);
        FloatVector d = fromArray(SPECIES, ratio.d(), 0);
        FloatVector sum = zero(SPECIES);
        for (int at = ORIGIN; at < plane.length; at += COUNT) {
            FloatVector value = fromArray(SPECIES, plane, at);
            FloatVector result = value.fma(a, b).div(value.fma(c, d));
            result.intoArray(target, at);
            sum = sum.add(result);
        }
        sum.intoArray(ratio.sums(), 0);
    }

    @Override
    public void divide(float[] first, float[] second, float[] target) {
        for (int at = ORIGIN; at < target.length; at += COUNT) {
            fromArray(SPECIES, first, at).div(fromArray(SPECIES, second, at)).intoArray(target, at);
        }
    }

    @Override
    public void smooth(float[] plane, int[] before, int[] after, float[] target) {
        for (int row = 0; row < before.length; row++) {
            FloatVector sides = fromArray(SPECIES, plane, ORIGIN + before[row] * COUNT)
                    .add(fromArray(SPECIES, plane, ORIGIN + after[row] * COUNT));
            fromArray(SPECIES, plane, ORIGIN + row * COUNT)
                    .mul(0.5f)
                    .add(sides.mul(0.25f))
                    .intoArray(target, ORIGIN + row * COUNT);
        }
    }
}
