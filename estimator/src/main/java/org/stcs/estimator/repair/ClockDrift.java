package org.stcs.estimator.repair;

import org.stcs.estimator.front.DelayRamp;
import org.stcs.estimator.solver.Faults;
import org.stcs.estimator.solver.Setup;

/**
 * Removes a sample clock error, which makes all delays grow from slot to slot. That smears the block's delay profile, so the
 * drift is the one whose removal leaves the slots most predictable across the subcarriers. It is counted in taps for a whole
 * block, where a tap is the inverse of the band's width.
 */
final class ClockDrift {
    private static final int MIN_ROWS = 8;
    private static final int MAX_STEPS = 10;

    // These are in taps: the search's first and smallest steps, the least drift that matters, and the largest sought.
    private static final double FIRST_STEP = 0.3;
    private static final double LAST_STEP = 0.1;
    private static final double MIN_DRIFT = 0.015;
    private static final double MAX_DRIFT = 12;

    /** The detection threshold on the gain in log-likelihood. */
    private static final double SIGNIFICANT = 9;

    /** The forgetting factor, per block. */
    private static final double MEMORY = 0.9;

    private final WorkingBlock block;
    private final LinearPrediction prediction;
    private final float[] trial;
    private final DelayRamp ramp;
    private final double width;

    /** The last search's best drift, and the curvature of the log-likelihood there. */
    private double best;

    private double curvature;

    ClockDrift(Setup setup, WorkingBlock block) {
        this.block = block;
        // Use a long filter, since it resolves a smaller smear of the delay profile.
        prediction = new LinearPrediction(setup, block, block.subcarriers / 2);
        trial = new float[prediction.order == 0 ? 0 : block.values.length];
        ramp = new DelayRamp(setup);
        int[] positions = block.positions;
        double span = positions[positions.length - 1] - positions[0];
        width = span * positions.length / Math.max(positions.length - 1, 1);
    }

    /** Estimates and removes the drift, and returns whether there was any. */
    boolean remove(History history, Faults faults) {
        if (block.rows < MIN_ROWS || prediction.order == 0) {
            return false;
        }
        prediction.correlate(block.values);
        double uncorrected = prediction.fit();
        if (uncorrected == 0) {
            return false;
        }
        double atMean = history.mean == 0 ? Math.log(uncorrected) : cost(history.mean);
        double atBest = search(history, atMean);
        double fromNone = samples() * (Math.log(uncorrected) - atBest);
        double fromMean = curvature * (best - history.mean) * (best - history.mean) / 2;
        if (fromMean > 2 * SIGNIFICANT) {
            history.forget();
        }
        if (history.weight == 0 && (fromNone < SIGNIFICANT || Math.abs(best) < MIN_DRIFT)) {
            return false;
        }
        history.weight = MEMORY * history.weight + curvature;
        history.mean += curvature / history.weight * (best - history.mean);
        if (Math.abs(history.mean) < MIN_DRIFT / 2) {
            history.forget();
            return false;
        }
        derotate(history.mean, block.values);
        faults.delayDrift = history.mean / width / block.trainingLength;
        return true;
    }

    private double samples() {
        return (double) block.lines() * prediction.windows();
    }

    /**
     * Searches downhill in growing steps until three trials bracket a minimum, and then narrows the bracket. Returns
     * the cost there.
     */
    private double search(History history, double atMean) {
        best = history.mean;
        double here = atMean;
        double step = history.weight > 0 ? LAST_STEP : FIRST_STEP;
        curvature = Double.MIN_NORMAL;
        for (int round = 0; round < MAX_STEPS && Math.abs(best) < MAX_DRIFT; round++) {
            double below = cost(best - step);
            double above = cost(best + step);
            if (Math.min(below, above) < here) {
                best += above < below ? step : -step;
                here = Math.min(below, above);
                step *= 1.6;
                continue;
            }
            double bend = below + above - 2 * here + Double.MIN_NORMAL;
            double move = (below - above) / (2 * bend);
            best += move * step;
            curvature = samples() * bend / (step * step) + Double.MIN_NORMAL;
            if (step <= LAST_STEP || (round == 0 && samples() * bend * move * move / 2 < SIGNIFICANT / 4)) {
                return here - bend * move * move / 2;
            }
            here = cost(best);
            step = Math.max(step / 4, LAST_STEP);
        }
        return here;
    }

    private double cost(double drift) {
        derotate(drift, trial);
        prediction.correlate(trial);
        return Math.log(prediction.fit());
    }

    private void derotate(double drift, float[] target) {
        ramp.remove(drift / width / block.trainingLength, block.slots, block.rows, block.values, target);
    }

    /** One stream's drift as estimated from its earlier blocks: the mean, and the inverse of that mean's variance. */
    static final class History {
        private double mean;
        private double weight;

        void forget() {
            mean = 0;
            weight = 0;
        }
    }
}
