package org.stcs.estimator.repair;

import org.stcs.estimator.kernel.SampleKernels;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Training;

/**
 * Screens a block in a few microseconds, by the energies of its slots and subcarriers, to decide whether the
 * {@link FaultDetector} must run.
 */
final class FaultScreen {
    /** A subcarrier is suspect if it and the mean of those two places to either side differ by this factor. */
    private static final double SUBCARRIER_RATIO = 1.6;

    /**
     * A slot is suspect if the cube root of its energy is this many standard deviations high, as in {@link Outliers}.
     */
    private static final double SLOT_DEVIATIONS = 3.3;

    private static final double STEP_EVIDENCE = 7;

    private final SampleKernels kernels;
    private final int subcarriers;
    private final int receivers;
    private final boolean evenSlots;
    private final boolean common;
    private final int[] starts;
    private final float[] sums;
    private final float[] unneeded;
    private final StepFit step;

    FaultScreen(Setup setup) {
        kernels = setup.kernels().samples();
        subcarriers = setup.link().subcarriers().count();
        receivers = setup.receivers();
        evenSlots = PilotBalance.of(setup.link()).bySlot();
        common = setup.hasCommonPilots();
        starts = new int[setup.trainingLength() * receivers];
        sums = new float[2 * subcarriers];
        unneeded = new float[sums.length];
        step = new StepFit(setup.trainingLength());
    }

    boolean isSuspect(Training training) {
        return (evenSlots && hasSuspectSlots(training)) || hasSuspectSubcarrier(training);
    }

    private boolean hasSuspectSlots(Training training) {
        int rows = training.rows;
        double sum = 0;
        double squares = 0;
        double most = 0;
        for (int row = 0; row < rows; row++) {
            double energy = training.energies[row] / training.power;
            sum += energy;
            squares += energy * energy;
            most = Math.max(most, energy);
        }
        double mean = (sum - most) / (rows - 1);
        double variance = Math.max((squares - most * most) / (rows - 1) - mean * mean, 0);
        double root = 1 + SLOT_DEVIATIONS * Math.sqrt(variance) / (3 * mean);
        // A burst raises the variance and could hide itself, so a variance beyond any clean block's is suspect too.
        if (most > Math.max(root * root * root, 2) * mean || variance > 2 * mean * mean) {
            return true;
        }
        step.load(training.energies, rows, subcarriers * receivers, GainSteps.independentValues(subcarriers, common));
        return step.roughEvidence() > STEP_EVIDENCE;
    }

    private boolean hasSuspectSubcarrier(Training training) {
        int lines = 0;
        for (int row = 0; row < training.rows; row++) {
            for (int receiver = 0; receiver < receivers; receiver++) {
                starts[lines++] = 2 * subcarriers * (training.slots[row] * receivers + receiver);
            }
        }
        kernels.sumProducts(
                training.observations, starts, lines, 0, (float) (1 / Math.sqrt(training.power)), sums, unneeded);
        double ratio = SUBCARRIER_RATIO + (common ? 0 : 8 / Math.sqrt(training.rows));
        for (int rank = 0; subcarriers >= 4 && rank < subcarriers; rank++) {
            int below = rank < 2 ? rank + 2 : rank - 2;
            int above = rank + 2 < subcarriers ? rank + 2 : rank - 2;
            float own = sums[2 * rank] + sums[2 * rank + 1];
            float around = (sums[2 * below] + sums[2 * below + 1] + sums[2 * above] + sums[2 * above + 1]) / 2;
            boolean used = !training.isUnused(rank) && !training.isUnused(below) && !training.isUnused(above);
            if (used && (own > ratio * around || (common ? ratio * own < around : own == 0))) {
                return true;
            }
        }
        return false;
    }
}
