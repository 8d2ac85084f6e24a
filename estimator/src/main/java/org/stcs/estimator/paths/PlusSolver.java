package org.stcs.estimator.paths;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.solver.Algorithm;
import org.stcs.estimator.solver.Details;
import org.stcs.estimator.solver.Need;
import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Training;

/**
 * STCS-plus. The channel is a sum of paths, each with a direction, a delay, a Doppler shift and a power, plus a diffuse
 * remainder. A block's estimate is one linear MMSE solve for the paths' gains, with the last block's gains as the prior. After
 * it has been published, the paths get one round of learning. A new user gets several before the first estimate.
 */
public final class PlusSolver implements Solver {
    public static final Algorithm ALGORITHM =
            new Algorithm("stcs-plus", 14, List.of(Need.STORABLE_PILOTS), PlusSolver::new, true);

    /** The most solves for a known user's block. */
    private static final int CATCH_UP_SOLVES = 5;

    /** The most for a new and for a known user where rounds are costly, so that one block's time holds them. */
    private static final int COSTLY_FIRST_SOLVES = 3;

    private static final int COSTLY_CATCH_UP_SOLVES = 2;

    /** Those limits are for this product of slots, antennas and subcarriers. A smaller link gets more solves. */
    private static final double COSTLY_SIZE = 800_000;

    /** One slot in this many is late. On the paper's link, the others take about as long to solve as those to arrive. */
    private static final int LATE_ONE_IN = 5;

    /** A shorter block leaves too few slots to test the paths on. */
    private static final int MIN_SLOTS_TO_SPLIT = 32;

    /** From this share of the paths' power on, the diffuse part is worth STCS-DS. */
    private static final double MUCH_DIFFUSE = 0.05;

    /** Paths that hold less than this share of the signal are not worth keeping for the next block. */
    private static final double LITTLE_EXPLAINED = 0.25;

    /** With fewer subcarriers, the diffuse part cannot be told from the noise. */
    private static final int FEW_SUBCARRIERS = 8;

    private final Setup setup;
    private final PathFit fit;
    private final PathList paths;
    private final Fading fading;
    private final PathLearner learner;
    private final Doubt doubt;
    private final SparsityTest sparsity;

    private final DenseRemainder dense;
    private final EstimateWriter writer;
    private final Oscillators oscillators;
    private final Resumption resumption;
    private final UserHistory history;
    private final double smallness;

    private boolean tracking;
    private boolean unlearned;

    /** Whether the paths alone served for the last block, so that the next one's leading slots are worth solving. */
    private boolean settled;

    /** Whether only the leading slots of the present block have come. */
    private boolean awaiting;

    /** A block that was completed, so that its residual is yet to be made. */
    private @Nullable Training completed;

    /** The carrier offset, in cycles per slot. */
    private double offset;

    private PlusSolver(Setup setup) {
        this.setup = setup;
        long values = (long) setup.trainingLength() * setup.link().subcarriers().count();
        fit = new PathFit(setup, (int) Math.max(Math.min(Details.MAX_PATHS, values * 2 / 3), 1));
        paths = fit.paths;
        history = new UserHistory(fit);
        fading = new Fading(setup.blockPeriod());
        Continuity continuity = new Continuity(setup.blockPeriod());
        Crowding crowding = new Crowding(fit.axes, fit.spectrum.grid, fit.spectrum.delays);
        oscillators = new Oscillators(setup, fit);
        resumption = new Resumption(setup, fit, fading, oscillators, history);
        learner = new PathLearner(setup, fit, fading, continuity, crowding, oscillators);
        doubt = new Doubt(fit, crowding);
        sparsity = new SparsityTest(setup, fit);
        dense = new DenseRemainder(setup, fit);
        writer = new EstimateWriter(setup, fit, history, doubt, sparsity, continuity);
        smallness = fit.responses.common ? Math.max(COSTLY_SIZE / values / setup.antennas() / fit.receivers, 1) : 1;
    }

    @Override
    public void solve(Training training, float[] channel, Outcome outcome) {
        if (!awaiting) {
            learn();
            resumption.nextBlock(training.block);
        }
        awaiting = training.awaited > 0;
        oscillators.nextBlock(training, outcome.details.faults);
        if (awaiting) {
            solveLeading(training, outcome);
            return;
        }
        outcome.warm = tracking && resumption.fitWhole(training);
        outcome.iterations = outcome.warm ? catchUp() : start(offset);
        boolean muchLeft = solveRemainder(training);
        if (muchLeft && hasMissedOffset()) {
            outcome.warm = false;
            outcome.iterations = start(offset + dense.outcome.carrierOffset);
            muchLeft = solveRemainder(training);
        }
        write(muchLeft, channel, outcome);
        oscillators.finish(channel);
        tracking = !explainsLittle();
        settled = tracking && !muchLeft && sparsity.isSure();
        endBlock(training, outcome);
        outcome.warm = paths.size() == 0 ? dense.outcome.warm : outcome.warm;
    }

    private void endBlock(Training training, Outcome outcome) {
        history.add(training, outcome);
        awaiting = false;
        unlearned = true;
    }

    @Override
    public int lateSlots() {
        boolean splits = fit.responses.common && setup.trainingLength() >= MIN_SLOTS_TO_SPLIT;
        return splits ? setup.trainingLength() / LATE_ONE_IN : 0;
    }

    /** Unless the known paths seem to serve as they are, all is left to the whole block. */
    private void solveLeading(Training training, Outcome outcome) {
        outcome.iterations = 1;
        outcome.warm = true;
        outcome.predictedNmse = 1;
        if (!settled || !resumption.fitLeading(training)) {
            return;
        }
        doubt.weigh();
        if (!isStillLearning() && !learner.areFalse(doubt, sparsity) && !needsDense() && !writer.hasDiffusePart()) {
            chooseOffset();
            fading.startTurns(paths);
            writer.prepare(offset, outcome);
            outcome.predictedNmse = history.nmse;
        }
    }

    /** The gains become exactly those that the whole block would have given. */
    @Override
    public boolean complete(Training whole, boolean displaced, float[] channel, Outcome outcome) {
        if (whole.rows < setup.trainingLength()) {
            return false;
        }
        if (displaced) {
            fit.restoreLeading(whole, lateSlots());
            writer.output.synthesis.follow(paths.size());
        }
        fit.complete(whole);
        if (!resumption.accept()) {
            return false;
        }
        writer.write(null, false, channel, outcome);
        completed = whole;
        endBlock(whole, outcome);
        return true;
    }

    private boolean isStillLearning() {
        return history.isNewcomer() && learner.gainedShare() > 1;
    }

    /** Learns before the estimate only if the paths are behind. */
    private int catchUp() {
        boolean behind = history.hasChanged() || isStillLearning();
        int most = isCostly() ? (int) Math.min(smallness * COSTLY_CATCH_UP_SOLVES, CATCH_UP_SOLVES) : CATCH_UP_SOLVES;
        return behind ? learner.iterate(false, Math.min(most, setup.maxIterations())) : 1;
    }

    /** Paths that were found before a correction include false ones that stand in for it, so the search begins again. */
    private int start(double centre) {
        int solves = search(centre);
        return oscillators.begun ? search(centre) : solves;
    }

    private int search(double centre) {
        sparsity.forget();
        learner.start(centre);
        // If the last user lasted only one block, this one may have no later blocks to finish the work in.
        int most = isCostly() && history.blocks != 1 ? (int) (smallness * COSTLY_FIRST_SOLVES) : Integer.MAX_VALUE;
        int solves = learner.iterate(true, Math.min(most, setup.maxIterations()));
        if (solves == most && fit.responses.common && !fit.doppler.confirmed) {
            solves += learner.iterate(true, setup.maxIterations() - solves + 1) - 1;
        }
        // Paths that were found at the wrong offset include false ones, which would pass for motion.
        if (!isCostly() && Math.abs(fit.axes.cells(Axes.DOPPLER, centre, fit.doppler.mean)) > 0.1) {
            learner.start(fit.doppler.mean);
            return learner.iterate(true, setup.maxIterations());
        }
        return solves;
    }

    private boolean isCostly() {
        return !fit.responses.common || fit.doppler.isMoving();
    }

    /** Hands the residual to STCS-DS if much of the channel may be in it, and returns whether it did. */
    private boolean solveRemainder(Training training) {
        doubt.weigh();
        sparsity.run();
        learner.dropIfFalse(doubt, sparsity);
        chooseOffset();
        boolean muchLeft = needsDense();
        if (muchLeft) {
            dense.solve(training, offset);
        }
        return muchLeft;
    }

    private void chooseOffset() {
        DopplerSpread doppler = fit.doppler;
        // A mean that the paths' own spread could explain is left in the channel.
        boolean isOffset = setup.timing().offsetCorrection() && doppler.mean * doppler.mean > 4 * doppler.variance;
        offset = isOffset ? doppler.mean : 0;
    }

    private boolean needsDense() {
        boolean large = fit.axes.subcarriers.length < FEW_SUBCARRIERS
                || fit.remainder.diffusePower(0) > MUCH_DIFFUSE * fit.explainedPower();
        return explainsLittle() || (large && !isCostly());
    }

    private boolean explainsLittle() {
        double explained = fit.explainedPower();
        return paths.size() == 0 || explained <= LITTLE_EXPLAINED * (explained + fit.remainder.diffusePower(0));
    }

    /** STCS-DS searches all carrier offsets, and the survey only the near ones. */
    private boolean hasMissedOffset() {
        double apart = fit.axes.cells(Axes.DOPPLER, fit.doppler.mean, offset + dense.outcome.carrierOffset);
        return setup.timing().offsetCorrection() && explainsLittle() && Math.abs(apart) > 0.5;
    }

    private void write(boolean muchLeft, float[] channel, Outcome outcome) {
        fading.startTurns(paths);

        writer.errors.measureResidual();
        writer.prepare(offset, outcome);
        writer.write(muchLeft ? dense : null, !outcome.warm || writer.hasDiffusePart(), channel, outcome);
        if (paths.size() == 0) {
            offset += dense.outcome.carrierOffset;
            outcome.carrierOffset = Axes.wrap(offset);
            outcome.predictedNmse = Math.max(dense.outcome.predictedNmse, learner.leastErrorWithoutPaths());
            outcome.details.faults.phaseVariance = dense.outcome.details.faults.phaseVariance;
            outcome.details.motionShare = dense.outcome.details.motionShare;
        }
    }

    @Override
    public void learn() {
        dense.learn();
        if (awaiting) {
            // The whole block turned out to hold no signal.
            restart();
        }
        if (completed != null) {
            settled = resumption.checkCompleted(completed);
            writer.errors.measureResidual();
            completed = null;
        }
        if (unlearned && tracking) {
            learner.finish(resumption.blocksApart);
            // The next block is usually the following one, and need not wait for its pilots' patterns.
            fit.responses.patterns.select(history.block + 1);
        }
        unlearned = false;
    }

    @Override
    public void forget() {
        restart();
        history.blocks = 0;
        dense.forget();
        oscillators.forget();
    }

    @Override
    public void restart() {
        tracking = false;
        settled = false;
        awaiting = false;

        learner.dropped = false;
        history.blocks = 1;
        offset = 0;
        dense.restart();
    }
}
