package org.stcs.estimator.kernel;

/** The passes over interleaved arrays, one sample at a time. */
final class ScalarSampleKernels implements SampleKernels {
    @Override
    public void rotate(float[] source, int first, float re, float im, float[] cos, float[] sin, float[] target) {
        rotateFrom(0, source, first, re, im, cos, sin, target);
    }

    static void rotateFrom(
            int start, float[] source, int first, float re, float im, float[] cos, float[] sin, float[] target) {
        for (int i = start; i < cos.length; i += 2) {
            float byRe = re * cos[i] - im * sin[i];
            float byIm = re * sin[i] + im * cos[i];
            float sampleRe = source[first + i];
            float sampleIm = source[first + i + 1];
            target[first + i] = sampleRe * byRe - sampleIm * byIm;
            target[first + i + 1] = sampleIm * byRe + sampleRe * byIm;
        }
    }
}
