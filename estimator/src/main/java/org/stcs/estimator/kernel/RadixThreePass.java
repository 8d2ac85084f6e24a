package org.stcs.estimator.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.stcs.estimator.kernel.Lanes.COUNT;
import static org.stcs.estimator.kernel.Lanes.SPECIES;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.FloatVector;

/** A pass of radix 3, as for 96, 192 or 384 antennas. It runs only as a copy that {@link FixedStride} made. */
final class RadixThreePass extends FftPass {
    private static final int STRIDE = FixedStride.of(MethodHandles.lookup());
    private static final float SIN_THIRD = (float) (Math.sqrt(3) / 2);

    RadixThreePass(int length, int span) {
        super(length, span, 3);
    }

    @Override
    void apply(float[] tile) {
        FloatVector minusHalf = broadcast(SPECIES, -0.5f);
        FloatVector sinThird = broadcast(SPECIES, SIN_THIRD);
        for (int butterfly = 0; butterfly < starts.length; butterfly++) {
            int at = starts[butterfly];
            FloatVector firstRe = fromArray(SPECIES, tile, at);
            FloatVector firstIm = fromArray(SPECIES, tile, at + COUNT);
            FloatVector lowRe = fromArray(SPECIES, tile, at + STRIDE);
            FloatVector lowIm = fromArray(SPECIES, tile, at + STRIDE + COUNT);
            FloatVector highRe = fromArray(SPECIES, tile, at + 2 * STRIDE);
            FloatVector highIm = fromArray(SPECIES, tile, at + 2 * STRIDE + COUNT);
            FloatVector sumRe = lowRe.add(highRe);
            FloatVector sumIm = lowIm.add(highIm);
            FloatVector oddRe = lowRe.sub(highRe).mul(sinThird);
            FloatVector oddIm = lowIm.sub(highIm).mul(sinThird);
            firstRe.add(sumRe).intoArray(tile, at);
            firstIm.add(sumIm).intoArray(tile, at + COUNT);
            FloatVector evenRe = sumRe.fma(minusHalf, firstRe);
            FloatVector evenIm = sumIm.fma(minusHalf, firstIm);

            lowRe = evenRe.add(oddIm);
            lowIm = evenIm.sub(oddRe);
            FloatVector cos = broadcast(SPECIES, twiddles[4 * butterfly]);
            FloatVector sin = broadcast(SPECIES, twiddles[4 * butterfly + 1]);
            lowRe.mul(cos).sub(lowIm.mul(sin)).intoArray(tile, at + STRIDE);
            lowRe.fma(sin, lowIm.mul(cos)).intoArray(tile, at + STRIDE + COUNT);

            highRe = evenRe.sub(oddIm);
            highIm = evenIm.add(oddRe);
            cos = broadcast(SPECIES, twiddles[4 * butterfly + 2]);
            sin = broadcast(SPECIES, twiddles[4 * butterfly + 3]);
            highRe.mul(cos).sub(highIm.mul(sin)).intoArray(tile, at + 2 * STRIDE);
            highRe.fma(sin, highIm.mul(cos)).intoArray(tile, at + 2 * STRIDE + COUNT);
        }
    }
}
