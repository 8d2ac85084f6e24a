package org.stcs.estimator.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.stcs.estimator.kernel.Lanes.COUNT;
import static org.stcs.estimator.kernel.Lanes.ROW;
import static org.stcs.estimator.kernel.Lanes.SPECIES;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.FloatVector;

/** A pass of radix 4. It runs only as a copy that {@link FixedStride} made. */
final class RadixFourPass extends FftPass {
    private static final int STRIDE = FixedStride.of(MethodHandles.lookup());
    /** A last pass has no twiddle factors. */
    private static final boolean TWIDDLED = STRIDE > ROW;

    RadixFourPass(int length, int span) {
        super(length, span, 4);
    }

    @Override
    void apply(float[] tile) {
        for (int butterfly = 0; butterfly < starts.length; butterfly++) {
            int at = starts[butterfly];
            FloatVector re0 = fromArray(SPECIES, tile, at);
            FloatVector im0 = fromArray(SPECIES, tile, at + COUNT);
            FloatVector re1 = fromArray(SPECIES, tile, at + STRIDE);
            FloatVector im1 = fromArray(SPECIES, tile, at + STRIDE + COUNT);
            FloatVector re2 = fromArray(SPECIES, tile, at + 2 * STRIDE);
            FloatVector im2 = fromArray(SPECIES, tile, at + 2 * STRIDE + COUNT);
            FloatVector re3 = fromArray(SPECIES, tile, at + 3 * STRIDE);
            FloatVector im3 = fromArray(SPECIES, tile, at + 3 * STRIDE + COUNT);
            FloatVector evenSumRe = re0.add(re2);
            FloatVector evenSumIm = im0.add(im2);
            FloatVector evenGapRe = re0.sub(re2);
            FloatVector evenGapIm = im0.sub(im2);
            FloatVector oddSumRe = re1.add(re3);
            FloatVector oddSumIm = im1.add(im3);
            FloatVector oddGapRe = re1.sub(re3);
            FloatVector oddGapIm = im1.sub(im3);
            evenSumRe.add(oddSumRe).intoArray(tile, at);
            evenSumIm.add(oddSumIm).intoArray(tile, at + COUNT);
            re1 = evenGapRe.add(oddGapIm);
            im1 = evenGapIm.sub(oddGapRe);
            re2 = evenSumRe.sub(oddSumRe);
            im2 = evenSumIm.sub(oddSumIm);
            re3 = evenGapRe.sub(oddGapIm);
            im3 = evenGapIm.add(oddGapRe);
            if (TWIDDLED) {
                FloatVector cos = broadcast(SPECIES, twiddles[6 * butterfly]);
                FloatVector sin = broadcast(SPECIES, twiddles[6 * butterfly + 1]);
                re1.mul(cos).sub(im1.mul(sin)).intoArray(tile, at + STRIDE);
                re1.fma(sin, im1.mul(cos)).intoArray(tile, at + STRIDE + COUNT);
                cos = broadcast(SPECIES, twiddles[6 * butterfly + 2]);
                sin = broadcast(SPECIES, twiddles[6 * butterfly + 3]);
                re2.mul(cos).sub(im2.mul(sin)).intoArray(tile, at + 2 * STRIDE);
                re2.fma(sin, im2.mul(cos)).intoArray(tile, at + 2 * STRIDE + COUNT);
                cos = broadcast(SPECIES, twiddles[6 * butterfly + 4]);
                sin = broadcast(SPECIES, twiddles[6 * butterfly + 5]);
                re3.mul(cos).sub(im3.mul(sin)).intoArray(tile, at + 3 * STRIDE);
                re3.fma(sin, im3.mul(cos)).intoArray(tile, at + 3 * STRIDE + COUNT);
            } else {
                re1.intoArray(tile, at + STRIDE);
                im1.intoArray(tile, at + STRIDE + COUNT);
                re2.intoArray(tile, at + 2 * STRIDE);
                im2.intoArray(tile, at + 2 * STRIDE + COUNT);
                re3.intoArray(tile, at + 3 * STRIDE);
                im3.intoArray(tile, at + 3 * STRIDE + COUNT);
            }
        }
    }
}
