package org.stcs.estimator.paths;

import org.stcs.estimator.front.DelayRamp;
import org.stcs.estimator.front.PhaseNoise;
import org.stcs.estimator.solver.Faults;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.SlotErrors;
import org.stcs.estimator.solver.Training;

/**
 * The common phase noise and the drift of the sample clock that the paths' residual shows. Further paths would soon stand in for
 * both and hide them, so they are revised in every round. The drift is what the front stage has left, which is all of it where
 * pilots differ by subcarrier.
 */
final class Oscillators {
    /** Variances that chance does not reach, for a first drift; and that are worth a change, for a known one. */
    private static final double SIGNIFICANT = 36;

    private static final double WORTHWHILE = 4;

    private final PathFit fit;
    final boolean enabled;
    private final int gridStep;
    private final PhaseNoise phase;
    private final DelayRamp ramp;
    private final Training unramped;
    private final SlotErrors errors;

    /** The same, with each sample weighted by its distance from the middle of the band. */
    private final SlotErrors slopes;

    private Training received = new Training(0);
    private Faults faults = new Faults();

    /** In cycles for each slot and unit of position. It is kept from block to block. */
    private double drift;

    /** Whether a correction has begun in this block. */
    boolean begun;

    Oscillators(Setup setup, PathFit fit) {
        this.fit = fit;
        enabled = setup.timing().offsetCorrection() && fit.pilots.seesDoppler;
        gridStep = setup.link().subcarriers().step();
        phase = new PhaseNoise(setup, setup.link().subcarriers().count());
        ramp = setup.share(DelayRamp.class, () -> new DelayRamp(setup));
        unramped = setup.scratchBlock(setup.link().slotSize());
        errors = setup.share(SlotErrors.class, () -> new SlotErrors(setup.trainingLength()));
        slopes = setup.share(SlotErrors.class, () -> new SlotErrors(setup.trainingLength()));
    }

    void nextBlock(Training training, Faults found) {
        received = training;
        faults = found;
        phase.nextBlock();
        begun = false;
    }

    /** Takes the same block with its late slots. */
    void takeWhole(Training whole) {
        received = whole;
    }

    boolean isIdle() {
        return !phase.isActive() && drift == 0;
    }

    /** The block as it is now corrected. */
    Training corrected() {
        Training steady = phase.remove(received);
        if (drift == 0) {
            return steady;
        }
        unramped.describeAs(steady);
        ramp.remove(drift, steady.slots, steady.rows, steady.observations, unramped.observations);
        return unramped;
    }

    /** Takes the residual of the paths' gains, and returns whether {@link #corrected} has changed. */
    boolean revise(boolean eager) {
        if (!enabled || fit.paths.size() == 0) {
            return false;
        }
        boolean idle = isIdle();
        errors.clear();
        slopes.clear();
        fit.sums.addSlotErrors(received, ramp.offsets, errors, slopes);
        boolean changed = phase.revise(received, errors, faults, eager);
        changed |= reviseDrift();
        begun |= idle && changed;
        return changed;
    }

    /** The slope of the phase across the band is fitted by a line over the slots. That of the amplitude gives its variance. */
    private boolean reviseDrift() {
        double centre = 0;
        double weight = Double.MIN_NORMAL;
        for (int row = 0; row < received.rows; row++) {
            centre += slopes.energy[row] * received.slots[row];
            weight += slopes.energy[row];
        }
        centre /= weight;
        double score = 0;
        double information = Double.MIN_NORMAL;
        double scatter = 0;
        for (int row = 0; row < received.rows; row++) {
            double lever = received.slots[row] - centre;
            score += lever * slopes.imaginary[row];
            information += lever * lever * slopes.energy[row];
            scatter += lever * lever * slopes.real[row] * slopes.real[row];
        }
        double variance = Math.max(scatter, fit.residualPower() * information / 2) + Double.MIN_NORMAL;
        if (!(score * score > (drift == 0 ? SIGNIFICANT : WORTHWHILE) * variance)) {
            return false;
        }
        double change = -score / information / (2 * Math.PI);
        boolean gone = Math.abs(drift + change) < 2 * Math.sqrt(variance) / information / (2 * Math.PI);
        change = gone ? -drift : change;
        drift += change;
        for (int index = 0; index < fit.paths.size(); index++) {
            fit.paths.get(index).shift(Axes.DELAY, -change * centre * gridStep);
        }
        return true;
    }

    /** Gives an estimate the phase of the block's first slot, and reports what was removed. */
    void finish(float[] channel) {
        faults.phaseVariance += phase.restore(received.rows, channel);
        faults.delayDrift += drift;
    }

    void forget() {
        drift = 0;
        phase.forget();
    }
}
