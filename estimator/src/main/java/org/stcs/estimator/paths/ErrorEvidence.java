package org.stcs.estimator.paths;

import java.util.stream.IntStream;

/**
 * Two views of an estimate's error. The model's is steady, but wrong where the model is. That of the held-out slots needs
 * no model, but they are few and noisy. The model's is therefore the centre of a prior with heavy tails, which the slots
 * can overrule.
 */
final class ErrorEvidence {
    /** The model takes a smoothed profile for the truth, and so expects more error than there is. */
    private static final double MODEL_BIAS = 0.65;

    private static final double PRIOR_SPREAD_DB = 1.5;
    private static final int REACH_DB = 24;
    private static final double[] FACTORS = IntStream.rangeClosed(-REACH_DB / 2, REACH_DB)
            .mapToDouble(db -> StrictMath.pow(10, db / 10.0))
            .toArray();

    /** This many times the expected error is no bad luck. */
    private static final double ALARM = 2.5;

    private double modelled;
    private double misfit;
    private double noise;
    private int slots;
    private int paths;

    /** {@code misfit} is the held-out slots' mean power within the span of that many paths, and {@code noise} its share. */
    void set(double modelError, double heldOutMisfit, double heldOutNoise, int heldOutSlots, int pathCount) {
        modelled = MODEL_BIAS * modelError;
        misfit = heldOutMisfit;
        noise = heldOutNoise;
        slots = heldOutSlots;
        paths = pathCount;
    }

    /** Whether the slots show far more error than the model can account for. */
    boolean isAlarming() {
        return misfit > (noise + ALARM * modelled) * (1 + 2.5 / Math.sqrt(slots * Math.min(paths, 4)));
    }

    /** The posterior mean of the error, over what the model said. */
    double correction() {
        double weights = 0;
        double weighted = 0;
        for (int step = 0; step < FACTORS.length; step++) {
            double error = modelled * FACTORS[step];
            double deviations = (step - REACH_DB / 2.0) / PRIOR_SPREAD_DB;
            double prior = 1 / ((1 + deviations * deviations / 3) * (1 + deviations * deviations / 3));
            double weight = prior * likelihood(error);
            weights += weight;
            weighted += weight * error;
        }
        return MODEL_BIAS * (weights > 0 ? weighted / weights : Math.max(misfit - noise, modelled)) / modelled;
    }

    /** Noise spreads evenly over the paths, but the error lies mostly in a few, so it counts as fewer samples. */
    private double likelihood(double error) {
        double expected = noise + error;
        double spread = (noise + 2 * error) * noise / paths + error * error / Math.min(paths, 3);
        double samples = slots * expected * expected / spread;
        double ratio = misfit / expected;
        return Math.sqrt(samples) * Math.exp(samples * (Math.log(ratio) + 1 - ratio));
    }
}
