package org.stcs.estimator.paths;

import java.util.Arrays;

/** All that is known of one path. Gains are complex, shape (R), and hold for the middle of the block. */
final class Path {
    int polarisation;

    /** The blocks that it has been through. */
    int age;

    /** Its phase step along each of the {@link Axes}, in cycles. */
    final double[] step = new double[Axes.COUNT];

    /** What earlier blocks say of each step: a mean, and the inverse of its variance. */
    final double[] earlierStep = new double[Axes.COUNT];

    final double[] earlierInformation = new double[Axes.COUNT];

    /** The same with this block, before any pooling with other paths. */
    final double[] ownStep = new double[Axes.COUNT];

    final double[] information = new double[Axes.COUNT];

    /** Its Doppler shift from the slots alone, pooled with those of the other paths. */
    double dopplerInBlock;

    /** The variance of its own Doppler shift, widened where other paths could have taken its part. */
    double ownDopplerVariance;

    /** The variance of each step as it is used. */
    final double[] stepVariance = new double[Axes.COUNT];

    /** The share of each step that this block alone decides. */
    final double[] freedom = new double[Axes.COUNT];

    /** This block's normal equations for the steps, made triangular. The last column is the right-hand side. */
    final double[][] equations = new double[Axes.COUNT][Axes.COUNT + 1];

    /** The mean of {@code |gain|^2}, with the sums over earlier blocks that it is a ratio of. */
    double power;

    double powerSum;
    double powerWeight;

    /** The gain as earlier blocks predict it, as this block alone measures it, and from both. */
    final double[] prior;

    double priorVariance;
    final double[] measured;
    double measuredVariance;
    final double[] gain;
    double variance;

    /** The last block's gain, turned on to this block, and its variance then. */
    final double[] carried;

    double carriedVariance;

    /** The turn of the gain from one block to the next, in radians, with its variance and its covariance with the phase. */
    double turn;

    double turnVariance;
    double turnCovariance;

    /** By what share the gain's amplitude has lately grown in a block, as rays that beat together make it do. */
    double growth;

    /** The variance of the phase that the turn's error adds to {@link #carried}. */
    double phaseVariance;

    /** The share of its power that is new in each block, and the log-likelihood and likelihood of each candidate for that. */
    double renewal;

    final double[] renewalFit = new double[Fading.RENEWALS];
    final double[] renewalLikelihood = new double[Fading.RENEWALS];

    /** The log-likelihood ratio for its being there, from blocks that it was not fitted to. */
    double evidence;

    /** The share of its power that may be error because the path is not real. */
    double doubt;

    /** The share of its gain's power that is error if it is real. */
    double errorShare;

    /** {@code |response|^2} in this block, and the noise and interference on one sample at its delay. */
    double energy;

    double noise;

    /** The same, with the diffuse power from its own direction, which counts as part of its gain. */
    double level;

    Path(int receivers) {
        prior = new double[2 * receivers];
        measured = new double[2 * receivers];
        gain = new double[2 * receivers];
        carried = new double[2 * receivers];
    }

    /** Starts anew, at the steps that it has been given. */
    void start(double firstPower) {
        age = 0;
        dopplerInBlock = step[Axes.DOPPLER];
        power = firstPower;
        powerSum = 0;
        powerWeight = 0;
        priorVariance = firstPower;
        variance = firstPower;
        Arrays.fill(prior, 0);
        Arrays.fill(gain, 0);
        Arrays.fill(earlierInformation, 0);
        Arrays.fill(information, 0);
        Arrays.fill(stepVariance, 0);
        Arrays.fill(freedom, 0);
        System.arraycopy(step, 0, earlierStep, 0, Axes.COUNT);
        System.arraycopy(step, 0, ownStep, 0, Axes.COUNT);
    }

    /** Moves it, and what earlier blocks say of it. */
    void shift(int axis, double move) {
        step[axis] += move;
        ownStep[axis] += move;
        earlierStep[axis] += move;
    }

    int receivers() {
        return gain.length / 2;
    }

    /** The share of the gain's prior variance that this block removed: its degrees of freedom, from 0 to 1. */
    double determined() {
        return 1 - variance / priorVariance;
    }

    /** Takes over the gain and the power of another path, which is to be dropped, and moves to their common centre. */
    void absorb(Path other) {
        double share = other.power / (other.power + power);
        for (int axis = 0; axis < Axes.COUNT; axis++) {
            shift(axis, share * Axes.wrap(other.step[axis] - step[axis]));
        }
        for (int at = 0; at < gain.length; at++) {
            gain[at] += other.gain[at];
            prior[at] += other.prior[at];
        }
        priorVariance += other.priorVariance;
        power += other.power;
        powerSum += other.power * powerWeight;
        other.power = 0;
    }

    /** The mean power by which this block's own measurement misses the prior. */
    double surprise() {
        return meanPower(measured) - 2 * realProduct(prior, measured) + meanPower(prior);
    }

    /** Its mean energy in a block over the noise on one sample. */
    double snr() {
        return power * energy / noise;
    }

    /** The share of its response that no other path could explain, from 0 to 1. */
    double resolved() {
        return Math.min(noise / (measuredVariance * energy), 1);
    }

    /** One at the same delay, and zero or less from one resolution cell apart. */
    double delayOverlap(Path other, Axes axes) {
        return 1 - Math.abs(other.step[Axes.DELAY] - step[Axes.DELAY]) * axes.span[Axes.DELAY];
    }

    /** The mean of {@code |value|^2} over the receive antennas. */
    static double meanPower(double[] values) {
        double sum = 0;
        for (double part : values) {
            sum += part * part;
        }
        return 2 * sum / values.length;
    }

    /** {@code target = (real + j imaginary) source}. They may be the same. */
    static void multiply(double[] source, double real, double imaginary, double[] target) {
        for (int at = 0; at < source.length; at += 2) {
            double re = source[at];
            target[at] = re * real - source[at + 1] * imaginary;
            target[at + 1] = re * imaginary + source[at + 1] * real;
        }
    }

    /** The real part of the mean of {@code conj(first) second}. */
    static double realProduct(double[] first, double[] second) {
        double sum = 0;
        for (int at = 0; at < first.length; at++) {
            sum += first[at] * second[at];
        }
        return 2 * sum / first.length;
    }

    static double imaginaryProduct(double[] first, double[] second) {
        double sum = 0;
        for (int at = 0; at < first.length; at += 2) {
            sum += first[at] * second[at + 1] - first[at + 1] * second[at];
        }
        return 2 * sum / first.length;
    }
}
