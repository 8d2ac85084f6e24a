package org.stcs.estimator.trust;

import org.stcs.estimator.impairment.Rotator;
import org.stcs.estimator.link.PilotPattern;
import org.stcs.estimator.sensing.AntennaPilots;
import org.stcs.estimator.solver.Budget;
import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Training;

/**
 * Corrects a turbo algorithm's predicted error on short training. With few slots, EM can fit its prior to chance, and the
 * residual then looks better than the estimate is. So a doubtful block is solved again without a few of its slots.
 */
public final class CrossCheck implements Solver {
    /** With more slots than this, the residual has been found to tell the truth by itself. */
    private static final int LONGEST_TRAINING = 64;

    /** With more slots for each antenna, few dimensions are left to be wrong in, and holding any out distorts them. */
    private static final double MAX_SHARE = 2.0 / 3;

    private final Budget budget;
    private final Solver solver;
    private final Solver checker;
    private final Rotator rotator;
    private final Split split;
    private final AntennaPilots pilots;
    private final Referee referee;
    private final Overconfidence overconfidence = new Overconfidence();
    private final Outcome checked = new Outcome();
    private final float[] trial;
    private final double[] misfit;
    private int turn;

    /** {@code checker} is the same algorithm as {@code solver}, with no correction of offsets and no budget. */
    public CrossCheck(Setup setup, Solver solver, Solver checker) {
        this.solver = solver;
        this.checker = checker;
        budget = setup.variant().budget();
        PilotPattern pattern = setup.pattern();
        rotator = new Rotator(setup.kernels(), pattern.antennas(), setup.subcarriers(), pattern.trainingLength());
        split = new Split(pattern.trainingLength());
        pilots = new AntennaPilots(setup.kernels(), pattern.copy());
        referee = new Referee(setup, pilots);
        trial = new float[2 * setup.subcarriers() * pattern.antennas()];
        misfit = referee.newMisfit();
    }

    public static boolean isNeeded(Setup setup) {
        return setup.variant().rating()
                && setup.variant().watcher() == null
                && setup.pattern().trainingLength()
                        <= MAX_SHARE * setup.pattern().antennas()
                && setup.pattern().trainingLength() <= LONGEST_TRAINING
                && !setup.pattern().differsBySubcarrier();
    }

    @Override
    public void solve(Training training, float[] channel, Outcome outcome) {
        solver.solve(training, channel, outcome);
        if (outcome.predictedNmse < Overconfidence.DOUBTFUL_NMSE
                || Split.mostHeldOut(training.rows) == 0
                || budget.isSpent()) {
            return;
        }
        turn = (turn + 1) & Integer.MAX_VALUE;
        split.load(rotator.remove(training, outcome.carrierOffset, 0), turn);
        pilots.select(training.block, split.slots, split.rows);
        checker.forget();
        checker.solve(split.fitted, trial, checked);
        referee.measure(trial, split, 1 / Math.sqrt(training.power), misfit);
        double measured = referee.nmse(misfit, split, checked.noiseVariance / training.power, 1);
        outcome.predictedNmse = overconfidence.correct(measured, checked.predictedNmse, outcome.predictedNmse);
    }

    @Override
    public void forget() {
        solver.forget();
        overconfidence.forget();
        turn = 0;
    }

    @Override
    public void restart() {
        solver.restart();
    }
}
