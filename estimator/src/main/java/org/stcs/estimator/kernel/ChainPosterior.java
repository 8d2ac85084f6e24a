package org.stcs.estimator.kernel;

/**
 * What {@link ChainKernels#infer} sums along the chain, one value for each lane. Below, {@code on = P(s[n] = 1 | b)}
 * and {@code off = 1 - on}. The steps counted include the one out of the last state, so there are N of them.
 */
public final class ChainPosterior {
    private static final double LN_2 = Math.log(2);

    /** {@code sum on}. */
    public final float[] onCount;

    /** {@code sum on |b|^2}. */
    public final float[] onEnergy;

    /** {@code sum off |b|^2}. */
    public final float[] offEnergy;

    /** {@code sum on off |b|^2}. */
    public final float[] undecidedEnergy;

    /** The expected number of steps from off to on. */
    public final float[] rises;

    /** The expected number of steps from on to off. */
    public final float[] falls;

    final float[] evidenceMantissa;
    final float[] evidenceExponent;

    /** The odds of on for the state after the last, which the forward pass hands to the backward one. */
    final float[] finalOdds;

    public ChainPosterior(int lanes) {
        onCount = new float[lanes];
        onEnergy = new float[lanes];
        offEnergy = new float[lanes];
        undecidedEnergy = new float[lanes];
        rises = new float[lanes];
        falls = new float[lanes];
        evidenceMantissa = new float[lanes];
        evidenceExponent = new float[lanes];
        finalOdds = new float[lanes];
    }

    /** {@code ln(p(b | the chain) / p(b | every state off))}. */
    public double logEvidence(int lane) {
        return Math.log(evidenceMantissa[lane]) + LN_2 * evidenceExponent[lane];
    }

    /** {@link #logEvidence}, less than 1 too low. */
    public double roughLogEvidence(int lane) {
        return LN_2 * (Math.getExponent(evidenceMantissa[lane]) + evidenceExponent[lane]);
    }
}
