package org.stcs.estimator.kernel;

import static jdk.incubator.vector.FloatVector.fromArray;
import static org.stcs.estimator.kernel.Lanes.COUNT;
import static org.stcs.estimator.kernel.Lanes.ORIGIN;
import static org.stcs.estimator.kernel.Lanes.SPECIES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;

/** The passes over interleaved arrays, a vector at a time. */
final class VectorSampleKernels implements SampleKernels {
    /** Exchanges the two parts of each sample. With {@link #SIGNS}, that multiplies it by {@code j}. */
    private static final VectorShuffle<Float> SWAP = VectorShuffle.fromOp(SPECIES, lane -> lane ^ 1);

    private static final float MIN_ENERGY = 1e-25f;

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

    @Override
    public void addNeighbourProducts(float[] samples, int first, int length, float gain, float[] sum) {
        int end = first + (length - 2) / COUNT * COUNT;
        FloatVector re = fromArray(SPECIES, sum, ORIGIN);
        FloatVector im = fromArray(SPECIES, sum, ORIGIN + COUNT);
        FloatVector signs = fromArray(SPECIES, SIGNS, 0);
        for (int at = first; at < end; at += COUNT) {
            FloatVector here = fromArray(SPECIES, samples, at).mul(gain);
            FloatVector next = fromArray(SPECIES, samples, at + 2).mul(gain);
            re = here.fma(next, re);
            im = here.rearrange(SWAP).mul(signs).fma(next, im);
        }
        re.intoArray(sum, ORIGIN);
        im.intoArray(sum, ORIGIN + COUNT);
        ScalarSampleKernels.addNeighbourProducts(samples, end, first + length, gain, sum, ORIGIN, ORIGIN + COUNT);
    }

    @Override
    public void addMultiple(float[] source, int from, int length, float re, float im, float[] target, int to) {
        int whole = length - length % COUNT;
        FloatVector byRe = FloatVector.broadcast(SPECIES, re);
        FloatVector byIm = fromArray(SPECIES, SIGNS, 0).mul(im);
        for (int at = 0; at < whole; at += COUNT) {
            FloatVector samples = fromArray(SPECIES, source, from + at);
            samples.fma(byRe, samples.rearrange(SWAP).fma(byIm, fromArray(SPECIES, target, to + at)))
                    .intoArray(target, to + at);
        }
        ScalarSampleKernels.addMultipleOf(source, from + whole, length - whole, re, im, target, to + whole);
    }

    @Override
    public void sumProducts(
            float[] samples, int[] starts, int lines, int lag, float gain, float[] straight, float[] crossed) {
        int whole = straight.length - straight.length % COUNT;
        for (int at = 0; at < whole; at += COUNT) {
            FloatVector sums = FloatVector.zero(SPECIES);
            FloatVector crossedSums = FloatVector.zero(SPECIES);
            for (int line = 0; line < lines; line++) {
                FloatVector here =
                        fromArray(SPECIES, samples, starts[line] + at).mul(gain);
                FloatVector next =
                        fromArray(SPECIES, samples, starts[line] + at + lag).mul(gain);
                sums = here.fma(next, sums);
                crossedSums = here.rearrange(SWAP).fma(next, crossedSums);
            }
            sums.intoArray(straight, at);
            crossedSums.intoArray(crossed, at);
        }
        for (int at = whole; at < straight.length; at++) {
            straight[at] = ScalarSampleKernels.sumProducts(samples, starts, lines, at, at + lag, gain);
            crossed[at] = ScalarSampleKernels.sumProducts(samples, starts, lines, at ^ 1, at + lag, gain);
        }
    }

    @Override
    public double energy(float[] samples, int first, int length, float[] scratch) {
        int end = first + length / COUNT * COUNT;
        FloatVector sums = FloatVector.zero(SPECIES);
        for (int at = first; at < end; at += COUNT) {
            FloatVector values = fromArray(SPECIES, samples, at);
            sums = values.fma(values, sums);
        }
        // Adding to zero tells the compiler the vector's class. See the package's description.
        FloatVector.zero(SPECIES).add(sums).intoArray(scratch, 0);
        float sum = Lanes.LAYOUT.sumOfLanes(scratch, 0);
        // Squares may have left the range of a float.
        return sum > MIN_ENERGY && sum < Float.POSITIVE_INFINITY
                ? sum + ScalarSampleKernels.energy(samples, end, first + length)
                : ScalarSampleKernels.energy(samples, first, first + length);
    }
}
