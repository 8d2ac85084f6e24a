package org.stcs.estimator.kernel;

/** Passes over tiles and planes whose lanes are paths; see {@link TileLayout}. Other arrays hold one value for each lane. */
public interface PathKernels {

    /**
     * How a complex matrix lies in an array: element {@code (i, j)} has its real part at
     * {@code first + i rowStep + j columnStep}, and its imaginary part {@code partStep} further on.
     */
    record Strides(int first, int rowStep, int columnStep, int partStep) {}

    /** {@code target[i] += sum_j source(i, j) factors[firstFactor + j]}, where {@code factors} and {@code target} are tiles. */
    void addProduct(
            float[] source, Strides strides, int rows, int columns, float[] factors, int firstFactor, float[] target);

    /** {@code target = keep target + add source}, for two tiles or two planes. */
    void mix(float[] target, float[] keep, float[] source, float[] add);

    /** {@code sums = sum_i Re(conj(first[i]) second[i])}, for two tiles. */
    void inner(float[] first, float[] second, float[] sums);

    /** {@code target = (a s + b) / (c s + d)} for each value {@code s} of a plane. The sums go to {@link Ratio#sums}. */
    void ratio(float[] plane, Ratio ratio, float[] target);

    /** {@code target = first / second}, for three planes. */
    void divide(float[] first, float[] second, float[] target);

    /** {@code target[i] = (plane[before[i]] + 2 plane[i] + plane[after[i]]) / 4}. */
    void smooth(float[] plane, int[] before, int[] after, float[] target);

    /** The coefficients of {@link #ratio}, and its sums. */
    @SuppressWarnings("ArrayRecordComponent") // They are buffers, and never compared.
    record Ratio(float[] a, float[] b, float[] c, float[] d, float[] sums) {
        public Ratio(int lanes) {
            this(new float[lanes], new float[lanes], new float[lanes], new float[lanes], new float[lanes]);
        }

        public void set(int lane, double newA, double newB, double newC, double newD) {
            a[lane] = (float) newA;
            b[lane] = (float) newB;
            c[lane] = (float) newC;
            d[lane] = (float) newD;
        }
    }
}
