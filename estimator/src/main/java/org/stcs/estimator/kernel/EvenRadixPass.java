package org.stcs.estimator.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.stcs.estimator.kernel.Lanes.ORIGIN;
import static org.stcs.estimator.kernel.Lanes.ROW;
import static org.stcs.estimator.kernel.Lanes.SPECIES;

import jdk.incubator.vector.FloatVector;

/** A pass of radix 4, or a last one of radix 2. */
final class EvenRadixPass extends FftPass {
    EvenRadixPass(int length, int span, int radix) {
        super(length, span, radix);
    }

    @Override
    void apply(float[] tile, int real, int imaginary) {
        if (radix == 2) {
            lastPairs(tile, starts.length, real, imaginary);
        } else if (stride == ROW) {
            lastFours(tile, starts.length, real, imaginary);
        } else {
            twiddledFours(tile, starts, twiddles, stride, real, imaginary);
        }
    }

    private static void twiddledFours(
            float[] tile, int[] starts, float[] twiddles, int stride, int real, int imaginary) {
        for (int butterfly = 0; butterfly < starts.length; butterfly++) {
            int re = starts[butterfly] + real;
            int im = starts[butterfly] + imaginary;
            FloatVector re0 = fromArray(SPECIES, tile, re);
            FloatVector im0 = fromArray(SPECIES, tile, im);
            FloatVector re1 = fromArray(SPECIES, tile, re + stride);
            FloatVector im1 = fromArray(SPECIES, tile, im + stride);
            FloatVector re2 = fromArray(SPECIES, tile, re + 2 * stride);
            FloatVector im2 = fromArray(SPECIES, tile, im + 2 * stride);
            FloatVector re3 = fromArray(SPECIES, tile, re + 3 * stride);
            FloatVector im3 = fromArray(SPECIES, tile, im + 3 * stride);
            FloatVector evenSumRe = re0.add(re2);
            FloatVector evenSumIm = im0.add(im2);
            FloatVector evenGapRe = re0.sub(re2);
            FloatVector evenGapIm = im0.sub(im2);
            FloatVector oddSumRe = re1.add(re3);
            FloatVector oddSumIm = im1.add(im3);
            FloatVector oddGapRe = re1.sub(re3);
            FloatVector oddGapIm = im1.sub(im3);
            evenSumRe.add(oddSumRe).intoArray(tile, re);
            evenSumIm.add(oddSumIm).intoArray(tile, im);

            re1 = evenGapRe.add(oddGapIm);
            im1 = evenGapIm.sub(oddGapRe);
            FloatVector cos = broadcast(SPECIES, twiddles[6 * butterfly]);
            FloatVector sin = broadcast(SPECIES, twiddles[6 * butterfly + 1]);
            re1.mul(cos).sub(im1.mul(sin)).intoArray(tile, re + stride);
            re1.fma(sin, im1.mul(cos)).intoArray(tile, im + stride);

            re2 = evenSumRe.sub(oddSumRe);
            im2 = evenSumIm.sub(oddSumIm);
            cos = broadcast(SPECIES, twiddles[6 * butterfly + 2]);
            sin = broadcast(SPECIES, twiddles[6 * butterfly + 3]);
            re2.mul(cos).sub(im2.mul(sin)).intoArray(tile, re + 2 * stride);
            re2.fma(sin, im2.mul(cos)).intoArray(tile, im + 2 * stride);

            re3 = evenGapRe.sub(oddGapIm);
            im3 = evenGapIm.add(oddGapRe);
            cos = broadcast(SPECIES, twiddles[6 * butterfly + 4]);
            sin = broadcast(SPECIES, twiddles[6 * butterfly + 5]);
            re3.mul(cos).sub(im3.mul(sin)).intoArray(tile, re + 3 * stride);
            re3.fma(sin, im3.mul(cos)).intoArray(tile, im + 3 * stride);
        }
    }

    private static void lastFours(float[] tile, int butterflies, int real, int imaginary) {
        for (int start = ORIGIN; start < ORIGIN + butterflies * 4 * ROW; start += 4 * ROW) {
            int re = start + real;
            int im = start + imaginary;
            FloatVector re0 = fromArray(SPECIES, tile, re);
            FloatVector im0 = fromArray(SPECIES, tile, im);
            FloatVector re1 = fromArray(SPECIES, tile, re + ROW);
            FloatVector im1 = fromArray(SPECIES, tile, im + ROW);
            FloatVector re2 = fromArray(SPECIES, tile, re + 2 * ROW);
            FloatVector im2 = fromArray(SPECIES, tile, im + 2 * ROW);
            FloatVector re3 = fromArray(SPECIES, tile, re + 3 * ROW);
            FloatVector im3 = fromArray(SPECIES, tile, im + 3 * ROW);
            FloatVector evenSumRe = re0.add(re2);
            FloatVector evenSumIm = im0.add(im2);
            FloatVector evenGapRe = re0.sub(re2);
            FloatVector evenGapIm = im0.sub(im2);
            FloatVector oddSumRe = re1.add(re3);
            FloatVector oddSumIm = im1.add(im3);
            FloatVector oddGapRe = re1.sub(re3);
            FloatVector oddGapIm = im1.sub(im3);
            evenSumRe.add(oddSumRe).intoArray(tile, re);
            evenSumIm.add(oddSumIm).intoArray(tile, im);
            evenGapRe.add(oddGapIm).intoArray(tile, re + ROW);
            evenGapIm.sub(oddGapRe).intoArray(tile, im + ROW);
            evenSumRe.sub(oddSumRe).intoArray(tile, re + 2 * ROW);
            evenSumIm.sub(oddSumIm).intoArray(tile, im + 2 * ROW);
            evenGapRe.sub(oddGapIm).intoArray(tile, re + 3 * ROW);
            evenGapIm.add(oddGapRe).intoArray(tile, im + 3 * ROW);
        }
    }

    private static void lastPairs(float[] tile, int butterflies, int real, int imaginary) {
        for (int start = ORIGIN; start < ORIGIN + butterflies * 2 * ROW; start += 2 * ROW) {
            int re = start + real;
            int im = start + imaginary;
            FloatVector re0 = fromArray(SPECIES, tile, re);
            FloatVector im0 = fromArray(SPECIES, tile, im);
            FloatVector re1 = fromArray(SPECIES, tile, re + ROW);
            FloatVector im1 = fromArray(SPECIES, tile, im + ROW);
            re0.add(re1).intoArray(tile, re);
            im0.add(im1).intoArray(tile, im);
            re0.sub(re1).intoArray(tile, re + ROW);
            im0.sub(im1).intoArray(tile, im + ROW);
        }
    }
}
