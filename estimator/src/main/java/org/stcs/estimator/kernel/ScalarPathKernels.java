package org.stcs.estimator.kernel;

/** The twin of {@link VectorPathKernels}, for one lane. */
final class ScalarPathKernels implements PathKernels {
    @Override
    public void addProduct(
            float[] source, Strides strides, int rows, int columns, float[] factors, int firstFactor, float[] target) {
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                int from = strides.first() + row * strides.rowStep() + column * strides.columnStep();
                int factor = 2 * (firstFactor + column);
                float re = source[from];
                float im = source[from + strides.partStep()];
                target[2 * row] += re * factors[factor] - im * factors[factor + 1];
                target[2 * row + 1] += re * factors[factor + 1] + im * factors[factor];
            }
        }
    }

    @Override
    public void mix(float[] target, float[] keep, float[] source, float[] add) {
        for (int at = 0; at < target.length; at++) {
            target[at] = keep[0] * target[at] + add[0] * source[at];
        }
    }

    @Override
    public void inner(float[] first, float[] second, float[] sums) {
        double sum = 0;
        for (int at = 0; at < first.length; at++) {
            sum += (double) first[at] * second[at];
        }
        sums[0] = (float) sum;
    }

    @Override
    public void ratio(float[] plane, Ratio ratio, float[] target) {
        double sum = 0;
        for (int at = 0; at < plane.length; at++) {
            target[at] = (ratio.a()[0] * plane[at] + ratio.b()[0]) / (ratio.c()[0] * plane[at] + ratio.d()[0]);
            sum += target[at];
        }
        ratio.sums()[0] = (float) sum;
    }

    @Override
    public void divide(float[] first, float[] second, float[] target) {
        for (int at = 0; at < target.length; at++) {
            target[at] = first[at] / second[at];
        }
    }

    @Override
    public void smooth(float[] plane, int[] before, int[] after, float[] target) {
        for (int at = 0; at < target.length; at++) {
            target[at] = 0.5f * plane[at] + 0.25f * (plane[before[at]] + plane[after[at]]);
        }
    }
}
