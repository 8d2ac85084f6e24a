package org.stcs.estimator.quality;

import org.stcs.estimator.front.Rotator;
import org.stcs.estimator.operator.AntennaPilots;
import org.stcs.estimator.solver.Budget;
import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Stage;
import org.stcs.estimator.solver.Training;

/**
 * Corrects a turbo algorithm's predicted error on short training. With few slots, EM can overfit its prior, and the
 * residual then looks better than the estimate is. So a doubtful block is solved again without a few of its slots.
 */
public final class CrossCheck extends Stage {
    /** Empirical: with more slots than this, the residual predicts the error well enough without this check. */
    private static final int LONGEST_TRAINING = 64;

    /**
     * The check is skipped above this ratio M / N. Few dimensions are then unmeasured, and holding slots out would
     * inflate the error.
     */
    private static final double MAX_SHARE = 2.0 / 3;

    private final Budget budget;
    private final Solver checker;
    private final Rotator rotator;
    private final Split split;
    private final AntennaPilots pilots;
    private final HeldOutResidual heldOut;
    private final NmseCorrection correction = new NmseCorrection();
    private final Outcome checked = new Outcome();
    private final float[] trial;
    private final double[] misfit;
    private int turn;

    /** {@code checker} is the same algorithm as {@code solver}, with no correction of offsets and no budget. */
    public CrossCheck(Setup setup, Solver solver, Solver checker) {
        super(solver);
        this.checker = checker;
        budget = setup.variant().budget();
        rotator = setup.share(Rotator.class, () -> new Rotator(setup));
        split = setup.share(Split.class, () -> new Split(setup.trainingLength()));
        pilots = setup.share(AntennaPilots.class, () -> new AntennaPilots(setup.kernels(), setup.link()));
        heldOut = setup.share(HeldOutResidual.class, () -> new HeldOutResidual(setup, pilots));
        trial = setup.share(float[].class, () -> setup.newChannel());
        misfit = heldOut.newMisfit();
    }

    public static boolean isNeeded(Setup setup) {
        return setup.variant().rating()
                && setup.variant().watcher() == null
                && setup.trainingLength() <= MAX_SHARE * setup.antennas()
                && setup.trainingLength() <= LONGEST_TRAINING;
    }

    @Override
    public void solve(Training training, float[] channel, Outcome outcome) {
        solver.solve(training, channel, outcome);
        if (outcome.predictedNmse < NmseCorrection.DOUBTFUL_NMSE
                || Split.mostHeldOut(training.rows) == 0
                || budget.isSpent()) {
            return;
        }
        turn = (turn + 1) & Integer.MAX_VALUE;
        split.load(rotator.remove(training, outcome.carrierOffset, 0), turn);
        pilots.select(training.block, split.slots, split.rows);
        checker.forget();
        checker.solve(split.fitted, trial, checked);
        heldOut.measure(trial, split, 1 / Math.sqrt(training.power), misfit);
        double measured = heldOut.nmse(misfit, split, checked.noiseVariance / training.power, 1);
        outcome.predictedNmse = correction.correct(measured, checked.predictedNmse, outcome.predictedNmse);
    }

    @Override
    public void forget() {
        super.forget();
        correction.forget();
        turn = 0;
    }
}
