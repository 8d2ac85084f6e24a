package org.stcs.estimator.kernel;

/**
 * An unnormalised DFT of every lane of a tile, in place. Input is in natural order; output {@code k} lands in row
 * {@link #rowOf rowOf(k)}. Callers address rows through tables anyway, so sorting the output would be a wasted pass.
 */
public interface Fft {
    /** {@code X[k] = sum_n x[n] exp(-2 pi i n k / length)}. */
    void forward(float[] tile);

    /**
     * {@code x[n] = sum_k X[k] exp(+2 pi i n k / length)}. A caller that can put {@code X[k]} in the row of {@code -k}
     * gets the same from {@link #forward}, one pass sooner.
     */
    void inverse(float[] tile);

    int rowOf(int output);
}
