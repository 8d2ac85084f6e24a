package org.stcs.estimator.paths;

import org.jspecify.annotations.Nullable;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Training;

/** Fits a known user's paths to a new block, with the last block's gains as the prior. */
final class Resumption {
    /** The most corrections of a block for the oscillators. */
    private static final int PHASE_PASSES = 4;

    /** The state is in the units of the user's first block, and float32 must hold it. */
    private static final double MAX_POWER_CHANGE = 1e6;

    /** From the last block to the present one. */
    double blocksApart;

    private final PathFit fit;
    private final Fading fading;
    private final Oscillators oscillators;
    private final UserHistory history;
    private final @Nullable TimingJump timingJump;

    /** Whether the gains have been carried on to the present block, which may be fitted twice. */
    private boolean carried;

    /** The jumps that the last fit to this block followed. */
    private double delayJump;

    private double phaseJump;

    Resumption(Setup setup, PathFit fit, Fading fading, Oscillators oscillators, UserHistory history) {
        this.fit = fit;
        this.fading = fading;
        this.oscillators = oscillators;
        this.history = history;
        timingJump = setup.timing().offsetCorrection()
                ? setup.share(TimingJump.class, () -> new TimingJump(fit.axes))
                : null;
    }

    void nextBlock(long block) {
        blocksApart = Math.max((double) block - history.block, 1);
        carried = false;
    }

    /** Returns whether the paths explain the block. */
    boolean fitWhole(Training training) {
        if (Math.abs(Math.log(training.power / fit.unit)) > Math.log(MAX_POWER_CHANGE)) {
            return false;
        }
        if (carried) {
            // The leading slots were fitted, but the whole block may show other jumps than they did.
            CarryCheck.shiftDelays(fit.paths, -delayJump);
            CarryCheck.turnCarriedGains(fit.paths, -phaseJump);
        }
        refit();
        if (CarryCheck.isGainStep(fit, training.power / history.power)) {
            fit.unit *= training.power / history.power;
            refit();
        }
        for (int pass = 0; pass < PHASE_PASSES && oscillators.revise(false); pass++) {
            refit();
        }
        double sudden = CarryCheck.suddenShare(fit);
        if (sudden > 0) {
            // Fixed pilots would never show the error of paths that only fit the block: it lies in their null space.
            if (fit.pilots.patterns == 1 && CarryCheck.haveMostGainsFailed(fit.paths)) {
                return false;
            }
            CarryCheck.followSuddenFading(fit, sudden);
        }
        noteResidual();
        return history.isSameUser();
    }

    /** Returns false, with nothing done, if the slots call for more than {@link PathFit#solveLeading}. */
    boolean fitLeading(Training training) {
        if (CarryCheck.mayBeGainStep(training.power / history.power) || !oscillators.isIdle()) {
            return false;
        }
        subtractPriors();
        fit.solveLeading(history.residual);
        return true;
    }

    /** Follows {@link PathFit#complete}, and returns whether {@link #fitWhole} would have left the gains as they are. */
    boolean accept() {
        boolean unchanged = !history.hasChanged() && CarryCheck.suddenShare(fit) == 0;
        if (unchanged) {
            noteResidual();
        }
        return unchanged;
    }

    /** Makes the residual of a completed block, and returns whether it shows no fault of the oscillators. */
    boolean checkCompleted(Training whole) {
        fit.load(whole);
        fit.residual.subtract(fit.paths);
        oscillators.takeWhole(whole);
        boolean faulty = oscillators.revise(false);
        if (faulty) {
            refit();
        }
        history.residual = fit.residualPower();
        return !faulty;
    }

    private void noteResidual() {
        fit.remainder.noteFirstResidual(fit.residualPower(), fit.doppler.isMoving() || fit.pilots.patterns > 1);
    }

    private void refit() {
        subtractPriors();
        fit.solveGains();
    }

    private void subtractPriors() {
        if (!carried) {
            fading.carry(fit.paths, blocksApart);
            carried = true;
        }
        fit.load(oscillators.corrected());
        fading.setPriors(fit.paths, blocksApart);
        fit.subtractPriors();
        delayJump = timingJump == null ? 0 : CarryCheck.followTimingJump(fit, timingJump);
        phaseJump = CarryCheck.followCommonJump(fit);
    }
}
