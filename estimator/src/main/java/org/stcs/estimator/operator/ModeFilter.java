package org.stcs.estimator.operator;

import java.util.Arrays;
import org.stcs.estimator.tile.Plane;

/**
 * The LMMSE filter of one subcarrier's pilots, mode by mode: {@code W = A^H U diag(weights) U^H}.
 *
 * <p>The modes are those of the whole block, so a lost slot needs no new decomposition. Its residual is taken as zero. A
 * mode then keeps the share {@code k} of its slots' energy, and picks up {@code k (1 - k)} of the other modes, which the
 * weights count as noise. That is exact for orthogonal rows, and close for others.
 */
final class ModeFilter {
    /** Keeps the variance finite in a column where nothing was sent. */
    private static final double MIN_PRECISION = 1e-6;

    /** For each mode, the gain on the direction that it measures. */
    private final double[] signal;
    /** For each mode, its gain on the channel as a whole. */
    private final double[] total;

    private int modes;
    private int rowsSent;
    private double rowPower;
    private double visibleAngles;
    private double largestGain;

    ModeFilter(int maxModes) {
        signal = new double[maxModes];
        total = new double[maxModes];
    }

    /** {@code missing} marks the slots that did not arrive. */
    void select(SlotModes own, boolean[] missing, double visible) {
        modes = own.gains.length;
        Arrays.fill(total, 1);
        rowsSent = 0;
        double energy = 0;
        double lostEnergy = 0;
        for (int slot = 0; slot < missing.length; slot++) {
            if (missing[slot]) {
                lose(own, slot);
                lostEnergy += own.rowEnergy[slot];
            } else if (own.rowEnergy[slot] > 0) {
                rowsSent++;
                energy += own.rowEnergy[slot];
            }
        }
        rowPower = rowsSent == 0 ? 1 : energy / rowsSent;
        double meanGain = (energy + lostEnergy) / missing.length;
        int rank = 0;
        largestGain = MIN_PRECISION;
        for (int mode = 0; mode < modes; mode++) {
            double kept = Math.max(total[mode], 0);
            signal[mode] = kept * own.gains[mode];
            total[mode] = signal[mode] + (1 - kept) * meanGain;
            rank += signal[mode] > 0 ? 1 : 0;
            largestGain = Math.max(largestGain, signal[mode]);
        }
        visibleAngles = Math.max(visible, rank);
    }

    private void lose(SlotModes own, int slot) {
        for (int mode = 0; mode < modes; mode++) {
            double re = own.real(slot, mode);
            double im = own.imaginary(slot, mode);
            total[mode] -= re * re + im * im;
        }
    }

    int rowsSent() {
        return rowsSent;
    }

    double rowPower() {
        return rowPower;
    }

    double extrinsicVariance(double prior, double noise) {
        return Math.max(1 / precision(prior, noise) - prior, noise / largestGain);
    }

    /** Writes one lane of the weights, times the step. */
    void writeWeights(double prior, double noise, double step, Plane weights, int lane) {
        double scale = step / precision(prior, noise);
        for (int mode = 0; mode < modes; mode++) {
            weights.set(mode, lane, signal[mode] > 0 ? (float) (scale / (prior * total[mode] + noise)) : 0);
        }
    }

    /** The inverse of the prior variance plus the extrinsic one. */
    private double precision(double prior, double noise) {
        double sum = 0;
        for (int mode = 0; mode < modes; mode++) {
            sum += signal[mode] / (prior * total[mode] + noise);
        }
        return Math.max(sum / visibleAngles, MIN_PRECISION / (prior + noise));
    }
}
