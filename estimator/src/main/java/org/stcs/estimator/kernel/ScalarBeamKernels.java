package org.stcs.estimator.kernel;

/** The twin of {@link VectorBeamKernels}, one value at a time. */
final class ScalarBeamKernels implements BeamKernels {
    @Override
    public void conjugate(float[] beam, float scale, float[] conjugate, float[] turned) {
        for (int at = ORIGIN; at < beam.length - 1; at += 2) {
            conjugate[at] = scale * beam[at];
            conjugate[at + 1] = -scale * beam[at + 1];
            turned[at] = scale * beam[at + 1];
            turned[at + 1] = scale * beam[at];
        }
    }

    @Override
    public double dot(float[] first, float[] second) {
        double sum = 0;
        for (int at = ORIGIN; at < first.length - 1; at++) {
            sum += (double) first[at] * second[at];
        }
        return sum;
    }

    @Override
    public void combine(float[][] beams, float[] factors, int count, float[] target) {
        for (int at = ORIGIN; at < target.length - 1; at++) {
            float sum = 0;
            for (int i = 0; i < count; i++) {
                sum += factors[i] * beams[i][at];
            }
            target[at] = sum;
        }
    }
}
