package org.stcs.estimator.front;

import java.util.Arrays;
import org.stcs.estimator.kernel.SampleKernels;
import org.stcs.estimator.solver.Faults;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.SlotErrors;
import org.stcs.estimator.solver.Training;

/**
 * Estimates and removes the phase that all samples of a slot have in common, as a random walk plus a white part. The evidence is
 * each slot's error in phase against a solver's fit. Noise and motion leave as much error in amplitude, so only what the phase
 * shows beyond that counts.
 */
public final class PhaseNoise {
    private static final int MIN_ROWS = 12;

    /** A gain in log-likelihood that chance does not reach. */
    private static final double SIGNIFICANT = 20;

    /** One that it seldom reaches. */
    private static final double LIKELY = 9;

    /** A smaller variance of the phase, in radians squared, is not worth another pass. */
    private static final double MIN_VARIANCE = 1e-4;

    /** A correction is worth another pass if it is this share of the error that a slot's phase has anyway. */
    private static final double WORTHWHILE = 0.1;

    private final SampleKernels kernels;
    private final Training corrected;
    private final WalkSmoother smoother;
    private final float[] ones;
    private final float[] zeros;

    /** For each row: the phase that is being removed, and the same with the error that is left. */
    private final double[] phases;

    private final double[] measured;
    private final double[] precisions;
    private boolean active;

    /** Whether the last block had phase noise. */
    private boolean expected;

    public PhaseNoise(Setup setup, int subcarriers) {
        kernels = setup.kernels().samples();
        int length = setup.trainingLength();
        corrected = setup.scratchBlock(setup.receivers() * subcarriers);
        smoother = setup.share(WalkSmoother.class, () -> new WalkSmoother(length));
        ones = new float[2 * setup.receivers() * subcarriers];
        Arrays.fill(ones, 1);
        zeros = new float[ones.length];
        phases = new double[length];
        measured = setup.share(double[].class, () -> new double[length]);
        precisions = setup.share(double[].class, () -> new double[length]);
    }

    /** Starts a block with no correction. */
    public void nextBlock() {
        expected = active;
        active = false;
        Arrays.fill(phases, 0);
    }

    public void forget() {
        active = false;
    }

    public boolean isActive() {
        return active;
    }

    /**
     * Takes the errors of the block as {@link #remove} gave it, and returns whether the correction has changed.
     *
     * @param faults may hold a step in gain, where the phase is then free to jump
     * @param eager whether chances to see it are rare, so that less evidence will do
     */
    public boolean revise(Training training, SlotErrors errors, Faults faults, boolean eager) {
        int rows = training.rows;
        if (rows < MIN_ROWS) {
            return false;
        }
        double level = Double.MIN_NORMAL;
        double energy = Double.MIN_NORMAL;
        for (int row = 0; row < rows; row++) {
            energy += errors.energy[row] / rows;
        }
        double gain = 0;
        for (int row = 0; row < rows; row++) {
            double along = errors.energy[row] + errors.real[row];
            measured[row] = Math.sqrt(along * along + errors.imaginary[row] * errors.imaginary[row]);
            gain += measured[row] / rows / energy;
        }
        for (int row = 0; row < rows; row++) {
            double own = errors.energy[row] + 1e-6 * energy;
            measured[row] = measured[row] / own - gain;
            level += measured[row] * measured[row] * own / rows;
        }
        for (int row = 0; row < rows; row++) {
            precisions[row] = (errors.energy[row] + 1e-6 * energy) / level;
        }
        double inAmplitude = active ? 0 : smoother.roughEvidence(training, measured, precisions);
        for (int row = 0; row < rows; row++) {
            measured[row] = phases[row] + Math.atan2(errors.imaginary[row], errors.energy[row] + errors.real[row]);
        }
        if (!active
                && smoother.roughEvidence(training, measured, precisions)
                        < (expected || eager ? LIKELY : SIGNIFICANT) + 2 * inAmplitude) {
            return false;
        }
        smoother.smooth(training, measured, precisions, faults.gainStepDb == 0 ? -1 : faults.gainStepSlot);
        return adopt(rows, level / energy);
    }

    private boolean adopt(int rows, double usualError) {
        double mean = 0;
        for (int row = 0; row < rows; row++) {
            mean += measured[row] / rows;
        }
        double change = 0;
        for (int row = 0; row < rows; row++) {
            change += (measured[row] - mean - phases[row]) * (measured[row] - mean - phases[row]) / rows;
        }
        if (!(change > (active ? WORTHWHILE * usualError : MIN_VARIANCE))) {
            return false;
        }
        for (int row = 0; row < rows; row++) {
            phases[row] = measured[row] - mean;
        }
        active = true;
        return true;
    }

    /** The block without that phase. It lasts until the next call. */
    public Training remove(Training training) {
        if (!active) {
            return training;
        }
        corrected.describeAs(training);
        for (int row = 0; row < training.rows; row++) {
            float cos = (float) Math.cos(phases[row]);
            float sin = (float) Math.sin(phases[row]);
            int first = training.slots[row] * ones.length;
            kernels.rotate(training.observations, first, cos, -sin, ones, zeros, corrected.observations);
        }
        return corrected;
    }

    /** Gives an estimate the phase of the block's first slot, and returns the variance of the phase that was removed. */
    public double restore(int rows, float[] channel) {
        if (!active) {
            return 0;
        }
        float cos = (float) Math.cos(phases[0]);
        float sin = (float) Math.sin(phases[0]);
        for (int at = 0; at < channel.length; at += 2) {
            float re = channel[at];
            channel[at] = re * cos - channel[at + 1] * sin;
            channel[at + 1] = re * sin + channel[at + 1] * cos;
        }
        double variance = 0;
        for (int row = 0; row < rows; row++) {
            variance += phases[row] * phases[row] / rows;
        }
        return variance;
    }
}
