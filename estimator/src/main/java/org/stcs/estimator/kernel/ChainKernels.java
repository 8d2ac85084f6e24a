package org.stcs.estimator.kernel;

/** Exact inference on a two-state Markov chain along each lane. */
public interface ChainKernels {
    /**
     * Runs the forward-backward recursion. Step {@code n} of the chain sees {@code b = tile[rows[n]]}, and its
     * likelihood ratio of on to off is {@code 2^(slope |b|^2 + offset) (tiltSlope memory[n] + tiltOffset)}.
     *
     * @param memory a plane, shape (N)
     * @param support a plane that receives {@code P(s[n] = 1 | b)}, shape (N)
     */
    void infer(float[] tile, int[] rows, float[] memory, ChainModel model, float[] support, ChainPosterior posterior);

    /**
     * Gives every lane the same support, found elsewhere, and sums along it as {@link #infer} does. The steps and the
     * evidence are left alone.
     *
     * @param common {@code P(s[n] = 1)}, shape (N)
     */
    void adopt(float[] tile, int[] rows, float[] common, float[] support, ChainPosterior posterior);
}
