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
     * As {@link #infer}, for evidence that is pooled over several tiles. On entry {@code support} holds what takes the
     * place of {@code slope |b|^2}, and the offset may be any negative number. The tile is only summed.
     */
    void inferPooled(
            float[] tile, int[] rows, float[] memory, ChainModel model, float[] support, ChainPosterior posterior);

    /** Sums a tile along a support that was found elsewhere, as {@link #infer} does. The steps and the evidence are left alone. */
    void sumAlong(float[] tile, int[] rows, float[] support, ChainPosterior posterior);
}
