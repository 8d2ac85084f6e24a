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
    public void scaleRow(float[] tile, int row, float factor) {
        tile[2 * row] *= factor;
        tile[2 * row + 1] *= factor;
    }

    @Override
    public void conjugate(float[] source, int from, int count, float[] target, int to) {
        for (int row = 0; row < count; row++) {
            target[2 * (to + row)] = source[2 * (from + row)];
            target[2 * (to + row) + 1] = -source[2 * (from + row) + 1];
        }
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
    public void phasors(float[] frequency, float[] coordinates, int count, float[] tile) {
        for (int row = 0; row < count; row++) {
            double phase = 2 * Math.PI * frequency[0] * coordinates[row];
            tile[2 * row] = (float) Math.cos(phase);
            tile[2 * row + 1] = (float) Math.sin(phase);
        }
    }

    @Override
    public void interpolateConjugate(float[] source, int[] rows, float[] weights, float[] target, int to) {
        float re = 0;
        float im = 0;
        for (int tap = 0; tap < rows.length; tap++) {
            re += weights[tap] * source[2 * rows[tap]];
            im += weights[tap] * source[2 * rows[tap] + 1];
        }
        target[2 * to] = re;
        target[2 * to + 1] = -im;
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
