package org.stcs.estimator.quality;

import org.stcs.estimator.front.Peakiness;
import org.stcs.estimator.solver.BlockEnds;
import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Stage;
import org.stcs.estimator.solver.Training;

/**
 * Adds the error of motion within a block to the predicted NMSE of an algorithm that takes the block as frozen. Its estimate
 * holds for the block's middle. Slow motion shows as a residual that grows towards both ends. Fast motion leaves a large
 * residual everywhere, and shows as paths at other Doppler shifts. Both are averaged over a user's blocks.
 */
public final class MotionCheck extends Stage {
    private static final int MIN_SLOTS = 8;

    /** With fewer slots, the sidelobes of a strong path look like paths at other Doppler shifts. */
    private static final int MIN_SLOTS_FOR_SHIFTS = 24;

    /** The forgetting factor, per block. */
    private static final double MEMORY = 0.8;

    /** The detection threshold, in standard errors. */
    private static final double SIGNIFICANT = 4.5;

    /** From this NMSE on, motion may decide the flag, so it is counted even if it is only likely. */
    private static final double NEAR_FLAG_NMSE = 0.1;

    /** That takes a standard error below this share of the NMSE. Few occupied taps give a larger one, which says little. */
    private static final double MAX_SCATTER = 0.5;

    /** Until it suggests motion, the test of other Doppler shifts is made on one block in this many, to save time. */
    private static final int SHIFT_TEST_PERIOD = 4;

    /** Fast motion is tested for only if the predicted NMSE is above this, as it always is under fast motion. */
    private static final double POOR_NMSE = 0.15;

    /**
     * Caps the part of the NMSE that is taken as correlated across delay taps. A larger error comes from many
     * independent paths.
     */
    private static final double MAX_CORRELATED_NMSE = 0.05;

    /** This many Doppler shifts are tested on either side, one cycle per block apart. */
    private static final int SHIFTS = 2;

    private final Peakiness peakiness;
    private final int trainingLength;
    private final Mean ends;

    /**
     * The excess residual at the block's ends, with the larger variance of an error that is correlated across delay
     * taps. Only this stricter test reports slow motion as a finding.
     */
    private final Mean strictEnds;

    private final Mean shifted;
    private final Mean unshifted;
    private int untested;

    /** A sum of measurements with a fading memory, and its variance. */
    private static final class Mean {
        double sum;
        double variance;
        double weight;

        /** With the same pilots in every block, a static channel repeats its errors, and they do not average out. */
        private final boolean repeats;

        Mean(boolean repeats) {
            this.repeats = repeats;
        }

        void add(double value, double ownVariance) {
            sum = MEMORY * sum + value;
            double shared = repeats ? 2 * MEMORY * Math.sqrt(variance * ownVariance) : 0;
            variance = MEMORY * MEMORY * variance + shared + ownVariance;
            weight = MEMORY * weight + 1;
        }

        void clear() {
            sum = 0;
            variance = 0;
            weight = 0;
        }

        /** The mean, or zero if it is not statistically significant. */
        double significant() {
            return sum > SIGNIFICANT * Math.sqrt(variance) ? sum / weight : 0;
        }

        double standardError() {
            return Math.sqrt(variance) / weight;
        }

        /** Zero up to one standard error, and the whole mean from two on. */
        double likely() {
            double above = sum / Math.sqrt(variance) - 1;
            return above > 0 ? Math.min(above, 1) * sum / weight : 0;
        }
    }

    public MotionCheck(Setup setup, Solver solver) {
        super(solver);
        peakiness = setup.share(Peakiness.class, () -> new Peakiness(setup));
        trainingLength = setup.trainingLength();
        boolean repeats = setup.link().pilotPatterns() < 5;
        ends = new Mean(repeats);
        strictEnds = new Mean(repeats);
        shifted = new Mean(repeats);
        unshifted = new Mean(repeats);
    }

    @Override
    public void solve(Training training, float[] channel, Outcome outcome) {
        outcome.ends.clear();
        solver.solve(training, channel, outcome);
        if (training.rows < MIN_SLOTS) {
            return;
        }
        double frozen = outcome.predictedNmse;
        double signal = Math.max(training.power - outcome.noiseVariance, 0.01 * training.power) / training.power;
        double atLastSlot = outcome.ends.atLastSlot(training, trainingLength) / signal;
        ends.add(outcome.ends.excess * atLastSlot, outcome.ends.variance * atLastSlot * atLastSlot);
        double correlated = Math.pow(Math.min(frozen, MAX_CORRELATED_NMSE), 2) / BlockEnds.rowsAtEachEnd(training.rows);
        strictEnds.add(
                outcome.ends.excess * atLastSlot, (outcome.ends.variance + correlated) * atLastSlot * atLastSlot);
        boolean cautious = outcome.ends.byTap && frozen > NEAR_FLAG_NMSE && ends.standardError() < MAX_SCATTER * frozen;
        double slow = Math.min(frozen + (cautious ? ends.likely() : ends.significant()), 1);
        outcome.predictedNmse = 1 - (1 - slow) * coherence(training, outcome.carrierOffset, frozen);
        double share = strictEnds.significant() > 0 ? 1 - frozen / outcome.predictedNmse : 0;
        outcome.details.motionShare = shifted.significant() > 0 ? 1 : Math.max(share, 0);
    }

    /** The share of the estimate's power that still holds at the last slot, for a Gaussian Doppler spectrum. */
    private double coherence(Training training, double offset, double frozenNmse) {
        if (frozenNmse < POOR_NMSE || training.rows < MIN_SLOTS_FOR_SHIFTS) {
            shifted.clear();
            unshifted.clear();
            untested = 0;
            return 1;
        }
        if (untested == 0 || shifted.sum > 2 * Math.sqrt(shifted.variance)) {
            testShifts(training, offset);
        }
        untested = (untested + 1) % SHIFT_TEST_PERIOD;
        double elsewhere = shifted.significant();
        double share = elsewhere / (elsewhere + Math.max(unshifted.sum / unshifted.weight, Double.MIN_NORMAL));
        return Math.exp(-Math.PI * Math.PI * share);
    }

    private void testShifts(Training training, double offset) {
        peakiness.load(training);
        // The sample kurtosis is biased low for a few Gaussian samples, by this amount.
        double baseline = -2.0 / (training.rows + 1);
        double sum = 0;
        for (int shift = 1; shift <= SHIFTS; shift++) {
            sum += peakiness.at(training, offset + (double) shift / trainingLength) - baseline;
            sum += peakiness.at(training, offset - (double) shift / trainingLength) - baseline;
        }
        shifted.add(sum, 2 * SHIFTS * peakiness.variance());
        unshifted.add(peakiness.at(training, offset) - baseline, 0);
    }

    @Override
    public void forget() {
        super.forget();
        ends.clear();
        strictEnds.clear();
        shifted.clear();
        unshifted.clear();
        untested = 0;
    }
}
