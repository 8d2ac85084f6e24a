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

    /** With fewer, the sidelobes of a strong path pass for paths at other shifts. */
    private static final int MIN_SLOTS_FOR_SHIFTS = 24;

    /** The weight of the earlier blocks, for each block of age. */
    private static final double MEMORY = 0.8;

    /** Standard errors that chance does not reach. */
    private static final double SIGNIFICANT = 4.5;

    /** Until it hints at motion, the test of other shifts is made on one block in this many, to save time. */
    private static final int SHIFT_TEST_PERIOD = 4;

    /** Fast motion is looked for only in blocks that are predicted worse than this, as all of its blocks are. */
    private static final double POOR_NMSE = 0.15;

    /** A larger error comes from many paths, and is not alike at all delays. */
    private static final double MAX_ALIKE = 0.05;

    /** Shifts on either side, a cycle a block apart. */
    private static final int SHIFTS = 2;

    private final Peakiness peakiness;
    private final int trainingLength;
    private final Mean ends;

    /** The same, with the variance that it has if the estimate's error is alike at all delays. Only this names motion. */
    private final Mean sureEnds;

    private final Mean shifted;
    private final Mean unshifted;
    private int untested;

    /** A sum of measurements with a fading memory, and its variance. */
    private static final class Mean {
        double sum;
        double variance;
        double weight;

        /** With the same pilots in every block, a still channel repeats its errors, and they do not average out. */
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

        /** Zero if chance explains it. */
        double significant() {
            return sum > SIGNIFICANT * Math.sqrt(variance) ? sum / weight : 0;
        }
    }

    public MotionCheck(Setup setup, Solver solver) {
        super(solver);
        peakiness = setup.share(Peakiness.class, () -> new Peakiness(setup));
        trainingLength = setup.trainingLength();
        boolean repeats = setup.link().pilotPatterns() < 5;
        ends = new Mean(repeats);
        sureEnds = new Mean(repeats);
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
        double alike = Math.pow(Math.min(frozen, MAX_ALIKE), 2) / BlockEnds.rowsAtEachEnd(training.rows);
        sureEnds.add(outcome.ends.excess * atLastSlot, (outcome.ends.variance + alike) * atLastSlot * atLastSlot);
        double slow = Math.min(frozen + ends.significant(), 1);
        outcome.predictedNmse = 1 - (1 - slow) * coherence(training, outcome.carrierOffset, frozen);
        double share = sureEnds.significant() > 0 ? 1 - frozen / outcome.predictedNmse : 0;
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
        // A few Gaussian samples, scaled to their own power, have less than the kurtosis of many.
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
        sureEnds.clear();
        shifted.clear();
        unshifted.clear();
        untested = 0;
    }
}
