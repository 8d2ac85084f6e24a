package org.stcs.estimator.support;

import org.stcs.estimator.kernel.ChainPosterior;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.tile.Plane;
import org.stcs.estimator.tile.Tile;

/**
 * The values of one polarisation at one receive antenna, for a tile of columns. Those on the support are drawn from
 * {@code CN(0, variance)}, and all others are zero. Module B sees {@code b = h + CN(0, v)}.
 */
final class Coefficients {
    private static final double LOG2_E = 1 / Math.log(2);
    private static final double MIN_VARIANCE_TO_INPUT = 1e-4;
    private static final double MAX_VARIANCE_TO_INPUT = 1e10;
    /** Keeps a ratio of powers finite where a column is exactly zero. */
    private static final double SILENT_POWER = 1e-12;
    /** Bounds the gain {@code 1 / (1 - share)} of the extrinsic mean where the prior hardly helps. */
    private static final double MAX_SHARE = 0.95;

    /** The base-2 log likelihood ratio of an occupied angle is {@code ratioSlope |b|^2 + ratioOffset}. */
    final float[] ratioSlope;

    final float[] ratioOffset;
    /** The sums of {@code |b|^2} along the support. */
    final ChainPosterior sums;

    final double[] variance;
    final double[] inputVariance;
    /** The error variance of the last extrinsic mean, if the prior is right. */
    final double[] extrinsicVariance;

    /** {@code b}, with angle {@code n} in row {@code angles.from[n]}. */
    Tile input;

    RowMap angles = new RowMap(0);

    private final int length;

    private final boolean printed;
    private final double[] lastPower;
    private final float[] posteriorGain;
    private final float[] slope;
    private final float[] offset;

    Coefficients(TileContext context) {
        int lanes = context.lanes();
        length = context.angles();

        printed = context.variant().printedForm();
        ratioSlope = new float[lanes];
        ratioOffset = new float[lanes];
        sums = new ChainPosterior(lanes);
        variance = new double[lanes];
        inputVariance = new double[lanes];
        extrinsicVariance = new double[lanes];
        input = new Tile(context.kernels(), 0);
        lastPower = new double[lanes];
        posteriorGain = new float[lanes];
        slope = new float[lanes];
        offset = new float[lanes];
    }

    void start(int column, double power, double startingVariance) {
        variance[column] = startingVariance;
        lastPower[column] = power;
    }

    /**
     * Scales the variance with the column's power from block to block, because EM is slow to raise a variance from
     * below the noise.
     */
    void follow(int column, double power) {
        variance[column] *= (power + SILENT_POWER) / (lastPower[column] + SILENT_POWER);
        lastPower[column] = power;
    }

    void setLikelihood(int column, double v) {
        inputVariance[column] = v;
        variance[column] = Support.clamp(variance[column], MIN_VARIANCE_TO_INPUT * v, MAX_VARIANCE_TO_INPUT * v);
        double total = variance[column] + v;
        ratioSlope[column] = (float) (LOG2_E * variance[column] / (total * v));
        ratioOffset[column] = (float) (LOG2_E * Math.log(v / total));
    }

    /**
     * The posterior mean is {@code active gain on b}. Taking {@code share b} from it, where {@code share} is the
     * posterior variance over {@code v}, leaves what the prior added. The paper divides that by {@code 1 - share};
     * a least-squares fit to {@code b} gives the same when the prior is right, and does not overshoot when it is not.
     */
    void setExtrinsic(int column, double active, double scale) {
        double v = inputVariance[column];
        double gain = variance[column] / (variance[column] + v);
        double onEnergy = sums.onEnergy[column];
        double offEnergy = sums.offEnergy[column];
        double undecided = sums.undecidedEnergy[column];
        double spread = gain * (undecided + (1 - active) * (onEnergy - undecided)) / v;
        double share = Math.min(active * gain * (sums.onCount[column] + spread) / length, printed ? MAX_SHARE : 1);
        double whereOn = active * gain - share;
        double correlation = whereOn * onEnergy - share * offEnergy;
        double energy = whereOn * whereOn * (onEnergy - undecided)
                - 2 * whereOn * share * undecided
                + share * share * (offEnergy - undecided);
        double paperScale = 1 / (1 - Math.min(share, MAX_SHARE));
        double leastSquares = energy > 0 ? Support.clamp(correlation / energy, 0, paperScale) : 0;
        double fit = printed ? paperScale : leastSquares;
        posteriorGain[column] = (float) (active * gain);
        slope[column] = (float) (scale * fit * active * gain);
        offset[column] = (float) (-scale * fit * share);
        double paperVariance = v * share / (1 - share);
        extrinsicVariance[column] = printed ? paperVariance : Math.min(paperVariance, (onEnergy + offEnergy) / length);
    }

    /** The EM update. */
    void learn(int column) {
        double gain = variance[column] / (variance[column] + inputVariance[column]);
        double onCount = Math.max(sums.onCount[column], Float.MIN_NORMAL);
        variance[column] = gain * inputVariance[column] + gain * gain * sums.onEnergy[column] / onCount;
    }

    void writeExtrinsic(Plane support, Tile result) {
        result.weightFrom(input, angles, support, slope, offset);
    }

    /** It overwrites what {@link #writeExtrinsic} needs, so call it after that. */
    void writePosterior(Plane support, double scale, Tile result) {
        for (int lane = 0; lane < slope.length; lane++) {
            slope[lane] = (float) (scale * posteriorGain[lane]);
            offset[lane] = 0;
        }
        result.weightFrom(input, angles, support, slope, offset);
    }
}
