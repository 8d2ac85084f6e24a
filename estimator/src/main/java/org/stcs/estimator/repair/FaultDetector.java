package org.stcs.estimator.repair;

import org.jspecify.annotations.Nullable;
import org.stcs.estimator.link.PilotPattern;
import org.stcs.estimator.solver.Faults;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Training;

/** Runs all the tests that need no estimate on a copy of a block, and repairs the copy. */
final class FaultDetector {
    /** One fault can hide another, so the tests are repeated until they find nothing new. */
    private static final int MAX_ROUNDS = 3;

    /** A longer filter would leave too few subcarriers that can be predicted from both sides. */
    private static final int ORDER = 8;

    final WorkingBlock block;

    private final LinearPrediction prediction;
    private final BadSubcarriers subcarriers;
    private final BadSlots slots;
    private final GainSteps gains;
    private final ClockDrift clock;
    private final boolean evenSlots;
    private final boolean common;
    private final boolean followsClock;

    /** The pattern of DFT-RP pilots that differ by subcarrier, or null for other pilots. */
    private final @Nullable PilotPattern bySubcarrier;

    private final double[] energies;
    private final double[] errors;
    private int errorTerms;
    private int changes;

    FaultDetector(Setup setup) {
        block = new WorkingBlock(setup);
        prediction = new LinearPrediction(setup, block, Math.min(ORDER, block.subcarriers / 4));
        subcarriers = new BadSubcarriers(setup, block, prediction);
        slots = new BadSlots(block);
        gains = new GainSteps(block, setup.hasCommonPilots());
        clock = new ClockDrift(setup, block);
        evenSlots = PilotBalance.of(setup.link()).bySlot();
        common = setup.hasCommonPilots();
        // In a beam sweep, delays that change with the direction would look like a drift.
        followsClock = evenSlots && setup.timing().offsetCorrection();
        bySubcarrier = !common && setup.link().hasDftPilots() ? setup.link().newPattern() : null;
        energies = new double[setup.trainingLength()];
        errors = new double[energies.length];
    }

    /**
     * Returns whether it changed {@link #block}. The strongest faults go first, since they would pass for the others.
     *
     * @param drift the history of the stream's clock drift, or null to leave that test out
     */
    boolean examine(Training training, ClockDrift.@Nullable History drift, Faults faults) {
        block.load(training);
        if (bySubcarrier != null) {
            bySubcarrier.moveTo(training.block);
        }
        changes = 0;
        measure();
        if (removeSlots(BadSlots.GROSS_RATIO, faults)) {
            measureChanged();
        }
        removeSubcarriers(faults);
        if (drift != null && followsClock && clock.remove(drift, faults)) {
            measureChanged();
            removeSubcarriers(faults);
        }
        for (int round = 0; evenSlots && round < MAX_ROUNDS; round++) {
            if (!gains.remove(energies, errors, errorTerms, faults) && !removeSlots(BadSlots.MIN_RATIO, faults)) {
                break;
            }
            measureChanged();
            removeSubcarriers(faults);
        }
        return changes > 0;
    }

    private void measure() {
        prediction.correlate(block.values);
        errorTerms = prediction.fit() > 0 ? prediction.windows() * block.receivers : 0;
        if (errorTerms > 0) {
            prediction.measureRows(errors);
        }
        for (int row = 0; row < block.rows; row++) {
            energies[row] = block.energy(row);
        }
        // The DFT's first row sums all angles in any order, so it fades on all subcarriers at once.
        for (int row = 0; bySubcarrier != null && block.rows > 1 && row < block.rows; row++) {
            energies[row] =
                    bySubcarrier.rowOf(block.slots[row]) == 0 ? energies[row == 0 ? 1 : row - 1] : energies[row];
        }
    }

    private void measureChanged() {
        changes++;
        measure();
    }

    private void removeSubcarriers(Faults faults) {
        int known = faults.badSubcarriers;
        subcarriers.remove(faults);
        if (faults.badSubcarriers > known) {
            measureChanged();
        }
    }

    /** An impulse can be so strong that the filter learns its delay, so the plain energies are tested too. */
    private boolean removeSlots(double leastRatio, Faults faults) {
        double independent = common ? 1 : block.subcarriers / 4.0;
        return evenSlots
                && (slots.remove(energies, block.slotFloats() / 2, independent, leastRatio, faults)
                        || (errorTerms > 0 && slots.remove(errors, errorTerms, 1, leastRatio, faults)));
    }
}
