package org.stcs.estimator.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static org.stcs.estimator.kernel.Lanes.COUNT;
import static org.stcs.estimator.kernel.Lanes.SPECIES;

import jdk.incubator.vector.FloatVector;

/** The beam passes, with the lanes along the antennas. Four sums at a time hide the latency of a multiply-add. */
final class VectorBeamKernels implements BeamKernels {
    /** From 0 it picks real parts, and from 1 imaginary ones. */
    private final float[] alternating = new float[COUNT + 1];

    private final float[] laneSums = new float[COUNT];

    VectorBeamKernels() {
        for (int lane = 0; lane < alternating.length; lane += 2) {
            alternating[lane] = 1;
        }
    }

    @Override
    public void conjugate(float[] beam, float scale, float[] conjugate, float[] turned) {
        FloatVector real = fromArray(SPECIES, alternating, 0).mul(scale);
        FloatVector imaginary = fromArray(SPECIES, alternating, 1).mul(scale);
        FloatVector signs = real.sub(imaginary);
        for (int at = ORIGIN; at < beam.length - 1; at += COUNT) {
            fromArray(SPECIES, beam, at).mul(signs).intoArray(conjugate, at);
            // Loads one float to either side swap each pair.
            fromArray(SPECIES, beam, at + 1)
                    .fma(real, fromArray(SPECIES, beam, at - 1).mul(imaginary))
                    .intoArray(turned, at);
        }
    }

    @Override
    public double dot(float[] first, float[] second) {
        FloatVector sum0 = zero(SPECIES);
        FloatVector sum1 = sum0;
        FloatVector sum2 = sum0;
        FloatVector sum3 = sum0;
        for (int at = ORIGIN; at < first.length - 1; at += 4 * COUNT) {
            sum0 = fromArray(SPECIES, first, at).fma(fromArray(SPECIES, second, at), sum0);
            sum1 = fromArray(SPECIES, first, at + COUNT).fma(fromArray(SPECIES, second, at + COUNT), sum1);
            sum2 = fromArray(SPECIES, first, at + 2 * COUNT).fma(fromArray(SPECIES, second, at + 2 * COUNT), sum2);
            sum3 = fromArray(SPECIES, first, at + 3 * COUNT).fma(fromArray(SPECIES, second, at + 3 * COUNT), sum3);
        }
        sum0.add(sum1).add(sum2.add(sum3)).intoArray(laneSums, 0);
        double even = 0;
        double odd = 0;
        for (int lane = 0; lane < COUNT; lane += 2) {
            even += laneSums[lane];
            odd += laneSums[lane + 1];
        }
        return even + odd;
    }

    @Override
    public void combine(float[][] beams, float[] factors, int count, float[] target) {
        for (int at = ORIGIN; at < target.length - 1; at += 4 * COUNT) {
            combineAt(beams, factors, count, target, at);
        }
    }

    private static void combineAt(float[][] beams, float[] factors, int count, float[] target, int at) {
        FloatVector sum0 = zero(SPECIES);
        FloatVector sum1 = sum0;
        FloatVector sum2 = sum0;
        FloatVector sum3 = sum0;
        for (int i = 0; i < count; i++) {
            FloatVector factor = broadcast(SPECIES, factors[i]);
            float[] beam = beams[i];
            sum0 = fromArray(SPECIES, beam, at).fma(factor, sum0);
            sum1 = fromArray(SPECIES, beam, at + COUNT).fma(factor, sum1);
            sum2 = fromArray(SPECIES, beam, at + 2 * COUNT).fma(factor, sum2);
            sum3 = fromArray(SPECIES, beam, at + 3 * COUNT).fma(factor, sum3);
        }
        sum0.intoArray(target, at);
        sum1.intoArray(target, at + COUNT);
        sum2.intoArray(target, at + 2 * COUNT);
        sum3.intoArray(target, at + 3 * COUNT);
    }
}
