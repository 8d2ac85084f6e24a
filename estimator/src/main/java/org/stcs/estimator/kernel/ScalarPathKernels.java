package org.stcs.estimator.kernel;

/** The twin of {@link VectorPathKernels}, for one lane. */
final class ScalarPathKernels implements PathKernels {
    @Override
    public void addProduct(float[] left, float[] right, Product product, float[] target) {
        double re = 0;
        double im = 0;
        for (int at = 2 * product.start; at < 2 * product.end; at += 2) {
            re += left[at] * right[at] + left[at + 1] * right[at + 1];
            im += left[at] * right[at + 1] - left[at + 1] * right[at];
        }
        target[2 * product.row] += (float) (product.factor * re);
        target[2 * product.row + 1] += (float) (product.factor * im);
    }

    @Override
    public void addScaled(float[] source, int start, int end, float[] real, float[] imaginary, float[] target) {
        for (int at = 2 * start; at < 2 * end; at += 2) {
            target[at] += real[0] * source[at] - imaginary[0] * source[at + 1];
            target[at + 1] += real[0] * source[at + 1] + imaginary[0] * source[at];
        }
    }

    @Override
    public void substitute(float[] tile, int row, float[] factors) {
        tile[2 * row] *= factors[0];
        tile[2 * row + 1] *= factors[0];
    }

    @Override
    public void multiplyConjugate(float[] tile, int count, float[] factors, int[] rows) {
        for (int row = 0; row < count; row++) {
            float re = tile[2 * row];
            float im = tile[2 * row + 1];
            float cos = factors[2 * rows[row]];
            float sin = factors[2 * rows[row] + 1];
            tile[2 * row] = re * cos + im * sin;
            tile[2 * row + 1] = im * cos - re * sin;
        }
    }

    @Override
    public void phasors(float[] amplitude, float[] frequency, float[] coordinates, int count, float[] tile) {
        for (int row = 0; row < count; row++) {
            double phase = 2 * Math.PI * frequency[0] * coordinates[row];
            tile[2 * row] = (float) (amplitude[0] * Math.cos(phase));
            tile[2 * row + 1] = (float) (amplitude[0] * Math.sin(phase));
        }
    }

    @Override
    public void interpolate(
            float[] source, int[] rows, float[] weights, int taps, int count, float[] turns, float[] target) {
        for (int row = 0; row < count; row++) {
            float re = 0;
            float im = 0;
            for (int tap = row * taps; tap < (row + 1) * taps; tap++) {
                re += weights[tap] * source[2 * rows[tap]];
                im += weights[tap] * source[2 * rows[tap] + 1];
            }
            target[2 * row] = re * turns[2 * row] + im * turns[2 * row + 1];
            target[2 * row + 1] = im * turns[2 * row] - re * turns[2 * row + 1];
        }
    }

    @Override
    public void spread(float[] source, int[] rows, float[] weights, int taps, int count, float[] target) {
        for (int tap = 0; tap < count * taps; tap++) {
            target[2 * rows[tap]] += weights[tap] * source[2 * (tap / taps)];
            target[2 * rows[tap] + 1] += weights[tap] * source[2 * (tap / taps) + 1];
        }
    }

    @Override
    public int listPeaks(float[] plane, int run, float[] levels, int[] rows, float[] peaks) {
        int count = 0;
        for (int row = 0; row < plane.length; row++) {
            int first = row - row % run;
            float beside = Math.max(plane[first + (row + 1) % run], plane[first + (row + run - 1) % run]);
            if (plane[row] > levels[0] && plane[row] >= beside) {
                peaks[count] = plane[row];
                rows[count++] = row;
            }
        }
        return count;
    }

    @Override
    public void mix(float[] target, float[] keep, float[] source, float[] add) {
        for (int at = 0; at < target.length; at++) {
            target[at] = keep[0] * target[at] + add[0] * source[at];
        }
    }

    @Override
    public void energy(float[] tile, int start, int end, float[] sums) {
        double sum = 0;
        for (int at = 2 * start; at < 2 * end; at++) {
            sum += (double) tile[at] * tile[at];
        }
        sums[0] = (float) sum;
    }
}
