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

    @Override
    public void addNeighbourProducts(float[] samples, int first, int length, float gain, float[] sum) {
        addNeighbourProducts(samples, first, first + length, gain, sum, 0, 1);
    }

    /** Adds to the two entries of {@code sum} that are named. */
    static void addNeighbourProducts(
            float[] samples, int from, int to, float gain, float[] sum, int real, int imaginary) {
        double re = 0;
        double im = 0;
        for (int at = from + 2; at < to; at += 2) {
            re += (double) samples[at] * samples[at - 2] + (double) samples[at + 1] * samples[at - 1];
            im += (double) samples[at + 1] * samples[at - 2] - (double) samples[at] * samples[at - 1];
        }
        sum[real] += (float) (re * gain * gain);
        sum[imaginary] += (float) (im * gain * gain);
    }

    @Override
    public void addMultiple(float[] source, int from, int length, float re, float im, float[] target, int to) {
        addMultipleOf(source, from, length, re, im, target, to);
    }

    static void addMultipleOf(float[] source, int from, int length, float re, float im, float[] target, int to) {
        for (int at = 0; at < length; at += 2) {
            target[to + at] += re * source[from + at] - im * source[from + at + 1];
            target[to + at + 1] += re * source[from + at + 1] + im * source[from + at];
        }
    }

    @Override
    public void sumProducts(
            float[] samples, int[] starts, int lines, int lag, float gain, float[] straight, float[] crossed) {
        for (int at = 0; at < straight.length; at++) {
            straight[at] = sumProducts(samples, starts, lines, at, at + lag, gain);
            crossed[at] = sumProducts(samples, starts, lines, at ^ 1, at + lag, gain);
        }
    }

    static float sumProducts(float[] samples, int[] starts, int lines, int first, int second, float gain) {
        float sum = 0;
        for (int line = 0; line < lines; line++) {
            sum += gain * samples[starts[line] + first] * (gain * samples[starts[line] + second]);
        }
        return sum;
    }

    @Override
    public double energy(float[] samples, int first, int length, float[] scratch) {
        return energy(samples, first, first + length);
    }

    static double energy(float[] samples, int from, int to) {
        double sum = 0;
        for (int at = from; at < to; at += 2) {
            sum += (double) samples[at] * samples[at] + (double) samples[at + 1] * samples[at + 1];
        }
        return sum;
    }
}
