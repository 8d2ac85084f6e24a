package org.stcs.estimator.repair;

import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Schedule;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Stage;
import org.stcs.estimator.solver.Training;

/**
 * Finds clipping, by the values that pile up at a block's largest magnitude, whatever the format's full scale is. A Gaussian
 * signal that has a share {@code c} of its values clipped shrinks by that share, which the solver cannot see, so {@code c^2}
 * is added to the predicted NMSE. The distortion passes for noise.
 */
final class ClipMeter extends Stage {
    /**
     * An integer's positive and negative limits differ by one step, so for 8 bits the smaller is above this share of
     * the larger.
     */
    private static final float AT_LIMIT = 126.9f / 128;

    private static final int MIN_CLIPPED = 8;

    private final int slotFloats;
    private final Schedule schedule = new Schedule(3);

    ClipMeter(int slotSize, Solver solver) {
        super(solver);
        slotFloats = 2 * slotSize;
    }

    @Override
    public void solve(Training training, float[] channel, Outcome outcome) {
        solver.solve(training, channel, outcome);
        schedule.nextBlock();
        if (schedule.isDue()) {
            double share = clippedShare(training);
            schedule.tested(share > 0);
            outcome.details.clippedShare = share;
            outcome.predictedNmse = Math.min(outcome.predictedNmse + share * share, 1);
        }
    }

    private double clippedShare(Training training) {
        float highest = 0;
        float lowest = 0;
        for (int row = 0; row < training.rows; row++) {
            for (int at = training.slots[row] * slotFloats, end = at + slotFloats; at < end; at++) {
                float value = training.observations[at];
                highest = Math.max(value, highest);
                lowest = Math.min(value, lowest);
            }
        }
        float limit = Math.max(highest, -lowest);
        float upper = highest > AT_LIMIT * limit ? highest : limit;
        float lower = -lowest > AT_LIMIT * limit ? lowest : -limit;
        return shareAt(training, upper, lower);
    }

    private double shareAt(Training training, float upper, float lower) {
        int clipped = 0;
        float next = 0;
        int atNext = 0;
        for (int row = 0; row < training.rows; row++) {
            for (int at = training.slots[row] * slotFloats, end = at + slotFloats; at < end; at++) {
                float value = training.observations[at];
                if (value == upper || value == lower) {
                    clipped++;
                } else if (Math.abs(value) >= next) {
                    atNext = Math.abs(value) == next ? atNext + 1 : 1;
                    next = Math.abs(value);
                }
            }
        }
        // A coarsely quantised signal has many values at its highest level too, but more at the next.
        boolean piled = clipped >= MIN_CLIPPED && clipped > 2 * atNext + 3 * Math.sqrt(atNext) && next > 0;
        return piled ? (double) clipped / training.rows / slotFloats : 0;
    }

    @Override
    public void forget() {
        super.forget();
        schedule.forget();
    }
}
