package org.stcs.estimator.support;

import java.util.Arrays;
import org.stcs.estimator.kernel.ChainModel;
import org.stcs.estimator.kernel.ChainPosterior;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.solver.MarkovPrior;
import org.stcs.estimator.solver.Variant;

/**
 * Module B for one tile of columns, with the EM update of its prior.
 *
 * <p>Coefficients on the support are drawn from {@code CN(0, variance)}, and all others are zero. The module sees
 * {@code b = h + CN(0, v)}. Subclasses say how the support is distributed.
 */
public abstract class Support {
    private static final double LOG2_E = 1 / Math.log(2);

    // The paper's starting values.
    private static final double COLD_DENSITY = 0.3;
    private static final double COLD_FALL = 0.1;

    private static final double MIN_VARIANCE_TO_INPUT = 1e-4;
    private static final double MAX_VARIANCE_TO_INPUT = 1e10;

    /** Keeps a ratio of powers finite where a column is exactly zero. */
    private static final double SILENT_POWER = 1e-12;

    /** Bounds the gain {@code 1 / (1 - share)} of the extrinsic mean where the prior hardly helps. */
    private static final double MAX_SHARE = 0.95;

    /** The weight of the newest block in the remembered support. */
    private static final float MEMORY_STEP = 0.25f;

    /** Added to the remembered support, so that it never rules an angle out. */
    private static final double MEMORY_FLOOR = 0.1;

    /** Favouring some angles adds to a column's evidence. A column weaker than this share of its input would live on that. */
    private static final double MIN_RECALLED_POWER = 0.15;

    /** The tile of that index, among those that hold all the columns. */
    record Place(Kernels kernels, int antennas, int columns, int index, Variant variant) {
        int first() {
            return index * kernels.layout().lanes();
        }
    }

    final Place place;

    /** The lanes in use. */
    final int columns;

    final ChainModel chain;
    final ChainPosterior posterior;

    /** A plane, shape (N): {@code P(s[n] = 1)} if the column is active. */
    final float[] support;

    final float[] memory;
    final double[] activity;

    private final boolean[] settled;
    private final Kernels kernels;
    private final int antennas;
    private final boolean printed;
    private final double[] memoryDensity;
    private final double[] variance;
    private final double[] lastPower;
    private final double[] inputVariance;
    private final double[] extrinsicVariance;
    private final float[] posteriorGain;
    private final float[] slope;
    private final float[] offset;
    private final float[] laneValues;
    private final float[] laneTotals;

    Support(Place place) {
        this.place = place;
        kernels = place.kernels();
        antennas = place.antennas();
        printed = place.variant().printedForm();
        int lanes = kernels.layout().lanes();
        columns = Math.min(lanes, place.columns() - place.first());
        chain = new ChainModel(lanes);
        posterior = new ChainPosterior(lanes);
        support = kernels.layout().newPlane(antennas);
        memory = kernels.layout().newPlane(antennas);
        settled = new boolean[columns];
        memoryDensity = new double[columns];
        variance = new double[columns];
        lastPower = new double[columns];
        activity = new double[columns];
        Arrays.fill(activity, 1);
        inputVariance = new double[columns];
        extrinsicVariance = new double[columns];
        posteriorGain = new float[lanes];
        slope = new float[lanes];
        offset = new float[lanes];
        laneValues = new float[lanes];
        laneTotals = new float[lanes];
    }

    /** Sets a support that occupies that share of the angles, in runs of {@code 1 / fall}. */
    abstract void startPrior(int column, double density, double fall);

    /** Passes this tile's likelihoods on to other tiles. */
    void share(float[] mean, int[] rows) {}

    /** Fills {@link #support}, {@link #posterior} and {@link #activity} from the likelihoods in {@link #chain}. */
    abstract void infer(float[] mean, int[] rows);

    abstract void learnPrior(int column);

    /** The share of the columns over which the paper's channel spreads its power. */
    double activeShare(MarkovPrior prior) {
        return 1;
    }

    /**
     * Sets a prior that accounts for each column's observed power, and is no denser than {@code M / N} could resolve.
     *
     * @param unit the power that counts as 1 here, in the units of a known prior
     */
    public void startCold(double[] power, double observedShare, double unit) {
        double density = printed ? COLD_DENSITY : Math.min(COLD_DENSITY, observedShare);
        for (int column = 0; column < columns; column++) {
            startPrior(column, density, COLD_FALL);
            variance[column] = printed ? 2 * power[column] / observedShare : power[column] / density;
            lastPower[column] = power[column];
        }
        Arrays.fill(settled, false);
        adoptKnownPrior(unit);
    }

    /** Keeps the prior, but lets each column's variance follow its power: EM is slow to lift one from under the noise. */
    public void startWarm(double[] power, double unit) {
        for (int column = 0; column < columns; column++) {
            variance[column] *= (power[column] + SILENT_POWER) / (lastPower[column] + SILENT_POWER);
            lastPower[column] = power[column];
        }
        Arrays.fill(settled, false);
        adoptKnownPrior(unit);
    }

    private void adoptKnownPrior(double unit) {
        MarkovPrior known = place.variant().prior();
        if (known == null) {
            return;
        }
        for (int column = 0; column < columns; column++) {
            startPrior(column, known.density(), known.fall());
            variance[column] = known.power() / unit / (known.density() * activeShare(known));
        }
    }

    /** Where columns vote on one support, weighs each vote by their {@link Independence}. One tile speaks for all. */
    public void discount(double independence) {}

    /**
     * Takes Module A's message.
     *
     * @param mean the tile {@code b}, with angle {@code n} in row {@code angles.from[n]}
     * @param meanVariance {@code v} for each column
     * @param recall whether to favour the angles that earlier blocks occupied
     */
    public void weigh(float[] mean, RowMap angles, double[] meanVariance, boolean recall) {
        for (int column = 0; column < columns; column++) {
            if (!settled[column]) {
                inputVariance[column] = meanVariance[column];
                setLikelihood(column, meanVariance[column], recall && !printed);
            }
        }
        share(mean, angles.from);
    }

    /**
     * Computes the posterior for the mean that was weighed, learns the prior from it, and writes the extrinsic mean.
     *
     * @param scale a factor on the result, which saves the caller a pass
     * @param extrinsicMean receives angle {@code n} in row {@code angles.to[n]}
     */
    public void denoise(float[] mean, RowMap angles, double scale, float[] extrinsicMean) {
        infer(mean, angles.from);
        for (int column = 0; column < columns; column++) {
            if (settled[column]) {
                continue;
            }
            double gain = variance[column] / (variance[column] + inputVariance[column]);
            posteriorGain[column] = (float) (activity[column] * gain);
            setExtrinsic(column, gain, inputVariance[column], scale);
            if (place.variant().prior() == null) {
                learn(column, gain, inputVariance[column]);
            }
        }
        kernels.tiles().shrink(mean, angles, support, slope, offset, extrinsicMean);
    }

    /** After {@link #denoise}, and in the same way, writes the posterior mean. */
    public void posteriorMean(float[] mean, RowMap angles, double scale, float[] result) {
        for (int column = 0; column < columns; column++) {
            slope[column] = (float) (scale * posteriorGain[column]);
            offset[column] = 0;
        }
        kernels.tiles().shrink(mean, angles, support, slope, offset, result);
    }

    private void setLikelihood(int column, double input, boolean recall) {
        variance[column] = clamp(variance[column], MIN_VARIANCE_TO_INPUT * input, MAX_VARIANCE_TO_INPUT * input);
        double total = variance[column] + input;
        chain.slope[column] = (float) (LOG2_E * variance[column] / (total * input));
        chain.offset[column] = (float) (LOG2_E * Math.log(input / total));
        double tilt = 1 / (MEMORY_FLOOR + memoryDensity[column]);
        boolean tilted = recall && variance[column] * memoryDensity[column] > MIN_RECALLED_POWER * input;
        chain.tiltSlope[column] = tilted ? (float) tilt : 0;
        chain.tiltOffset[column] = tilted ? (float) (MEMORY_FLOOR * tilt) : 1;
    }

    /**
     * The posterior mean is {@code activity gain on b}. Taking {@code share b} from it, where {@code share} is the
     * posterior variance over {@code v}, leaves what the prior added. The paper divides that by {@code 1 - share};
     * a least-squares fit to {@code b} gives the same when the prior is right, and does not overshoot when it is not.
     */
    private void setExtrinsic(int column, double gain, double input, double scale) {
        double active = activity[column];
        double onEnergy = posterior.onEnergy[column];
        double offEnergy = posterior.offEnergy[column];
        double undecided = posterior.undecidedEnergy[column];
        double spread = gain * (undecided + (1 - active) * (onEnergy - undecided)) / input;
        double share =
                Math.min(active * gain * (posterior.onCount[column] + spread) / antennas, printed ? MAX_SHARE : 1);

        double whereOn = active * gain - share;
        double correlation = whereOn * onEnergy - share * offEnergy;
        double energy = whereOn * whereOn * (onEnergy - undecided)
                - 2 * whereOn * share * undecided
                + share * share * (offEnergy - undecided);
        double paperScale = 1 / (1 - Math.min(share, MAX_SHARE));
        double leastSquares = energy > 0 ? clamp(correlation / energy, 0, paperScale) : 0;
        double fit = printed ? paperScale : leastSquares;
        slope[column] = (float) (scale * fit * active * gain);
        offset[column] = (float) (-scale * fit * share);
        double paperVariance = input * share / (1 - share);
        extrinsicVariance[column] =
                printed ? paperVariance : Math.min(paperVariance, (onEnergy + offEnergy) / antennas);
    }

    private void learn(int column, double gain, double input) {
        double onCount = Math.max(posterior.onCount[column], Float.MIN_NORMAL);
        learnPrior(column);
        variance[column] = gain * input + gain * gain * posterior.onEnergy[column] / onCount;
    }

    /**
     * Ends this block's work on the columns that are marked, and averages their last support into the remembered one, or
     * replaces it for a new channel. Their lanes of later results mean nothing, and nothing is learned from them.
     */
    public void settle(boolean[] marked, boolean sameChannel) {
        float step = sameChannel ? MEMORY_STEP : 1;
        boolean any = false;
        Arrays.fill(laneValues, 0);
        for (int column = 0; column < columns; column++) {
            if (marked[column] && !settled[column]) {
                settled[column] = true;
                any = true;
                laneValues[column] = step;
                memoryDensity[column] += step * (posterior.onCount[column] / antennas - memoryDensity[column]);
            }
        }
        if (any) {
            kernels.tiles().blend(memory, support, laneValues);
        }
    }

    public boolean isSettled(int column) {
        return settled[column];
    }

    public boolean isSettled() {
        for (boolean column : settled) {
            if (!column) {
                return false;
            }
        }
        return true;
    }

    /** The power of {@code b} that lies on the remembered support beyond what chance would put there, over all columns. */
    public double powerOnRememberedSupport(float[] mean, RowMap angles) {
        kernels.tiles().overlap(mean, angles.from, memory, laneValues, laneTotals);
        double power = 0;
        for (int column = 0; column < columns; column++) {
            power += (laneValues[column] - memoryDensity[column] * laneTotals[column]) / antennas;
        }
        return power;
    }

    /** The posterior probability that a column is active. */
    public double activity(int column) {
        return activity[column];
    }

    /** The error variance of the last extrinsic mean, if the prior is right. */
    public double extrinsicVariance(int column) {
        return extrinsicVariance[column];
    }

    /** By comparisons, since {@code Math.min} and {@code Math.max} spend most of their time on signed zeros and NaN. */
    static double clamp(double value, double low, double high) {
        if (value < low) {
            return low;
        }
        return value > high ? high : value;
    }
}
