package org.stcs.estimator.operator;

/** What {@link Sensing#correct} needs to know of each lane. Made once and filled again. */
public final class Correction {
    /** The error variance of the mean that is corrected. */
    public final double[] prior;
    /** The share of the correction that is taken. */
    public final double[] step;

    public double noise = 1;

    public Correction(int lanes) {
        prior = new double[lanes];
        step = new double[lanes];
    }
}
