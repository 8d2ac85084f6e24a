package org.stcs.estimator.support;

import java.util.Arrays;
import org.stcs.estimator.kernel.ChainModel;
import org.stcs.estimator.kernel.ChainPosterior;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;

/**
 * Module B of STCS-DS for one tile of delay taps, with the EM update of its prior.
 *
 * <p>A tap is active with probability {@code gamma}. Along the angles of an active tap, a Markov chain says which
 * coefficients are drawn from {@code CN(0, variance)}; all others are zero. The module sees {@code b = h + CN(0, v)}.
 * A tap's activity comes from the exact evidence of its chain.
 */
public final class DelaySupport {
    private static final double LOG2_E = 1 / Math.log(2);

    // The paper's starting values.
    private static final double COLD_DENSITY = 0.3;
    private static final double COLD_FALL = 0.1;
    private static final double COLD_ACTIVITY = 0.1;

    /** The prior is never surer of a tap than this, so that taps can be born and die. */
    private static final double MAX_PRIOR_ACTIVITY = 0.95;

    private static final double MIN_FALL = 1e-3;
    private static final double MIN_RISE = 1e-4;
    private static final double MAX_TRANSITION = 0.9;
    private static final double MIN_VARIANCE_TO_INPUT = 1e-4;
    private static final double MAX_VARIANCE_TO_INPUT = 1e10;

    /** Keeps a ratio of powers finite where a tap is exactly zero. */
    private static final double SILENT_POWER = 1e-12;

    /** Bounds the gain {@code 1 / (1 - share)} of the extrinsic mean where the prior hardly helps. */
    private static final double MAX_SHARE = 0.95;

    /** Past these log odds a tap is simply on or off, which also keeps denormals out of the tiles. */
    private static final double DECISIVE_LOG_ODDS = 16;

    /** The weight of the newest block in the remembered support. */
    private static final float MEMORY_STEP = 0.25f;

    /** Added to the remembered support, so that it never rules an angle out. */
    private static final double MEMORY_FLOOR = 0.1;

    /** Favouring some angles adds to a tap's evidence. A tap weaker than this share of its input would live on that. */
    private static final double MIN_RECALLED_POWER = 0.15;

    private final Kernels kernels;
    private final int antennas;
    private final int taps;
    private final ChainModel chain;
    private final ChainPosterior posterior;
    private final float[] support;
    private final float[] memory;
    private final double[] memoryDensity;
    private final double[] variance;
    private final double[] lastPower;
    private final double[] activity;
    private final double[] extrinsicVariance;
    private final float[] slope;
    private final float[] offset;
    private final float[] laneValues;
    private final float[] laneTotals;

    /** Uses the first {@code taps} lanes. */
    public DelaySupport(Kernels kernels, int antennas, int taps) {
        this.kernels = kernels;
        this.antennas = antennas;
        this.taps = taps;
        int lanes = kernels.layout().lanes();
        chain = new ChainModel(lanes);
        posterior = new ChainPosterior(lanes);
        support = kernels.layout().newPlane(antennas);
        memory = kernels.layout().newPlane(antennas);
        memoryDensity = new double[taps];
        variance = new double[taps];
        lastPower = new double[taps];
        activity = new double[taps];
        extrinsicVariance = new double[taps];
        slope = new float[lanes];
        offset = new float[lanes];
        laneValues = new float[lanes];
        laneTotals = new float[lanes];
    }

    /** Sets a prior that accounts for each tap's observed power, and is no denser than {@code M / N} could resolve. */
    public void startCold(double[] power, double observedShare) {
        double density = Math.min(COLD_DENSITY, observedShare);
        for (int tap = 0; tap < taps; tap++) {
            chain.fall[tap] = (float) COLD_FALL;
            chain.rise[tap] = (float) (COLD_FALL * density / (1 - density));
            variance[tap] = power[tap] / density;
            activity[tap] = COLD_ACTIVITY;
            lastPower[tap] = power[tap];
        }
    }

    /** Keeps the prior, but lets each tap's variance follow its power: EM is slow to lift one from under the noise. */
    public void startWarm(double[] power) {
        for (int tap = 0; tap < taps; tap++) {
            variance[tap] *= (power[tap] + SILENT_POWER) / (lastPower[tap] + SILENT_POWER);
            lastPower[tap] = power[tap];
        }
    }

    /**
     * Computes the posterior, learns the prior from it, and writes the extrinsic mean.
     *
     * @param mean the tile {@code b}, with angle {@code n} in row {@code angles.from[n]}
     * @param meanVariance {@code v} for each tap
     * @param recall whether to favour the angles that earlier blocks occupied
     * @param scale a factor on the result, which saves the caller a pass
     * @param extrinsicMean receives angle {@code n} in row {@code angles.to[n]}
     */
    public void denoise(
            float[] mean, RowMap angles, double[] meanVariance, boolean recall, double scale, float[] extrinsicMean) {
        for (int tap = 0; tap < taps; tap++) {
            setLikelihood(tap, meanVariance[tap], recall);
        }
        kernels.chains().infer(mean, angles.from, memory, chain, support, posterior);
        for (int tap = 0; tap < taps; tap++) {
            activity[tap] = posteriorActivity(tap);
            double gain = variance[tap] / (variance[tap] + meanVariance[tap]);
            setExtrinsic(tap, gain, meanVariance[tap], scale);
            learn(tap, gain, meanVariance[tap]);
        }
        kernels.tiles().shrink(mean, angles, support, slope, offset, extrinsicMean);
    }

    private void setLikelihood(int tap, double input, boolean recall) {
        variance[tap] = clamp(variance[tap], MIN_VARIANCE_TO_INPUT * input, MAX_VARIANCE_TO_INPUT * input);
        double total = variance[tap] + input;
        chain.slope[tap] = (float) (LOG2_E * variance[tap] / (total * input));
        chain.offset[tap] = (float) (LOG2_E * Math.log(input / total));
        double tilt = 1 / (MEMORY_FLOOR + memoryDensity[tap]);
        boolean tilted = recall && variance[tap] * memoryDensity[tap] > MIN_RECALLED_POWER * input;
        chain.tiltSlope[tap] = tilted ? (float) tilt : 0;
        chain.tiltOffset[tap] = tilted ? (float) (MEMORY_FLOOR * tilt) : 1;
    }

    private double posteriorActivity(int tap) {
        double logEvidence = posterior.logEvidence(tap);
        if (Math.abs(logEvidence) > DECISIVE_LOG_ODDS) {
            return logEvidence > 0 ? 1 : 0;
        }
        double prior = clamp(activity[tap], 1 - MAX_PRIOR_ACTIVITY, MAX_PRIOR_ACTIVITY);
        double odds = prior / (1 - prior) * Math.exp(logEvidence);
        return odds / (1 + odds);
    }

    /**
     * The posterior mean is {@code activity gain on b}. Taking {@code share b} from it, where {@code share} is the
     * posterior variance over {@code v}, leaves what the prior added. The paper divides that by {@code 1 - share};
     * a least-squares fit to {@code b} gives the same when the prior is right, and does not overshoot when it is not.
     */
    private void setExtrinsic(int tap, double gain, double input, double scale) {
        double active = activity[tap];
        double onEnergy = posterior.onEnergy[tap];
        double offEnergy = posterior.offEnergy[tap];
        double undecided = posterior.undecidedEnergy[tap];
        double spread = gain * (undecided + (1 - active) * (onEnergy - undecided)) / input;
        double share = Math.min(active * gain * (posterior.onCount[tap] + spread) / antennas, 1);

        double whereOn = active * gain - share;
        double correlation = whereOn * onEnergy - share * offEnergy;
        double energy = whereOn * whereOn * (onEnergy - undecided)
                - 2 * whereOn * share * undecided
                + share * share * (offEnergy - undecided);
        double paperScale = 1 / (1 - Math.min(share, MAX_SHARE));
        double fit = energy > 0 ? clamp(correlation / energy, 0, paperScale) : 0;
        slope[tap] = (float) (scale * fit * active * gain);
        offset[tap] = (float) (-scale * fit * share);
        extrinsicVariance[tap] = Math.min(input * share / (1 - share), (onEnergy + offEnergy) / antennas);
    }

    private void learn(int tap, double gain, double input) {
        double onCount = Math.max(posterior.onCount[tap], Float.MIN_NORMAL);
        double offCount = Math.max(antennas - onCount, Float.MIN_NORMAL);
        chain.fall[tap] = (float) clamp(posterior.falls[tap] / onCount, MIN_FALL, MAX_TRANSITION);
        chain.rise[tap] = (float) clamp(posterior.rises[tap] / offCount, MIN_RISE, MAX_TRANSITION);
        variance[tap] = gain * input + gain * gain * posterior.onEnergy[tap] / onCount;
    }

    /** Averages the last support into the remembered one, or replaces it for a new channel. */
    public void remember(boolean sameChannel) {
        float step = sameChannel ? MEMORY_STEP : 1;
        Arrays.fill(laneValues, step);
        kernels.tiles().blend(memory, support, laneValues);
        for (int tap = 0; tap < taps; tap++) {
            memoryDensity[tap] = (1 - step) * memoryDensity[tap] + step * posterior.onCount[tap] / antennas;
        }
    }

    /** The power of {@code b} that lies on the remembered support beyond what chance would put there, over all taps. */
    public double powerOnRememberedSupport(float[] mean, RowMap angles) {
        kernels.tiles().overlap(mean, angles.from, memory, laneValues, laneTotals);
        double power = 0;
        for (int tap = 0; tap < taps; tap++) {
            power += (laneValues[tap] - memoryDensity[tap] * laneTotals[tap]) / antennas;
        }
        return power;
    }

    /** The posterior probability that a tap is active. */
    public double activity(int tap) {
        return activity[tap];
    }

    /** The error variance of the last extrinsic mean, if the prior is right. */
    public double extrinsicVariance(int tap) {
        return extrinsicVariance[tap];
    }

    private static double clamp(double value, double low, double high) {
        return Math.max(low, Math.min(value, high));
    }
}
