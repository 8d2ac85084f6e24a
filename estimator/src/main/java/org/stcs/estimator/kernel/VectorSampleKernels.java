package org.stcs.estimator.kernel;

import static jdk.incubator.vector.FloatVector.fromArray;
import static org.stcs.estimator.kernel.Lanes.COUNT;
import static org.stcs.estimator.kernel.Lanes.SPECIES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;

/** The passes over interleaved arrays, a vector at a time. */
final class VectorSampleKernels implements SampleKernels {
    /** Exchanges the two parts of each sample. With {@link #SIGNS}, that multiplies it by {@code j}. */
    private static final VectorShuffle<Float> SWAP = VectorShuffle.fromOp(SPECIES, lane -> lane ^ 1);

    private static final float[] SIGNS = new float[COUNT];

    static {
        for (int lane = 0; lane < COUNT; lane++) {
            SIGNS[lane] = lane % 2 == 0 ? -1 : 1;
        }
    }

    @Override
    public void rotate(float[] source, int first, float re, float im, float[] cos, float[] sin, float[] target) {
        int whole = cos.length - cos.length % COUNT;
        for (int i = 0; i < whole; i += COUNT) {
            FloatVector cosines = fromArray(SPECIES, cos, i);
            FloatVector sines = fromArray(SPECIES, sin, i);
            FloatVector byRe = cosines.mul(re).sub(sines.mul(im));
            FloatVector byIm = sines.mul(re).add(cosines.mul(im)).mul(fromArray(SPECIES, SIGNS, 0));
            FloatVector samples = fromArray(SPECIES, source, first + i);
            samples.mul(byRe).add(samples.rearrange(SWAP).mul(byIm)).intoArray(target, first + i);
        }
        ScalarSampleKernels.rotateFrom(whole, source, first, re, im, cos, sin, target);
    }
}
