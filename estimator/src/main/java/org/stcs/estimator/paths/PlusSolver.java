package org.stcs.estimator.paths;

import java.util.List;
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

    private static final double POOR_NMSE = 0.32;
    private static final double POOR_FIT = 1.2;

    /** The last slot is in a fade if the block's mean power is more than this many times its own. */
    private static final double FADE = 1.2;

    /** The most corrections of a known user's block for the oscillators. */
    private static final int PHASE_PASSES = 4;

    /** For this many blocks a user's paths may still be far from settled. */
    private static final int FIRST_BLOCKS = 4;

    /** A block belongs to a new user if this share of its signal has newly appeared in the residual. */
    private static final double NEW_USER_SHARE = 0.04;

    /** The state is in the units of the user's first block, and float32 must hold it. */
    private static final double MAX_POWER_CHANGE = 1e6;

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
    private final ChannelOutput output;
    private final DenseRemainder dense;
    private final ErrorModel errors;
    private final PathReport report;
    private final Oscillators oscillators;
    private final TimingJump timingJump;
    private final double smallness;

    /** The blocks of the present user so far, or 0 if there is none. */
    private int blocks;

    private boolean tracking;
    private boolean unlearned;
    private long lastBlock;
    private double blocksApart;
    private double lastPower;
    private double lastResidual;
    private double lastNmse;

    /** The carrier offset, in cycles per slot. */
    private double offset;

    private PlusSolver(Setup setup) {
        this.setup = setup;
        long values = (long) setup.trainingLength() * setup.link().subcarriers().count();
        fit = new PathFit(setup, (int) Math.max(Math.min(Details.MAX_PATHS, values * 2 / 3), 1));
        paths = fit.paths;
        fading = new Fading(setup.blockPeriod());
        Continuity continuity = new Continuity(setup.blockPeriod());
        Crowding crowding = new Crowding(fit.axes, fit.spectrum.grid, fit.spectrum.delays);
        oscillators = new Oscillators(setup, fit);
        timingJump = new TimingJump(fit.axes);
        learner = new PathLearner(setup, fit, fading, continuity, crowding, oscillators);
        doubt = new Doubt(fit, crowding);
        sparsity = new SparsityTest(setup, fit);
        output = new ChannelOutput(setup, fit);
        dense = new DenseRemainder(setup, fit);
        errors = new ErrorModel(setup, fit, output, doubt);
        report = new PathReport(setup, continuity);
        smallness = fit.responses.common ? Math.max(COSTLY_SIZE / values / setup.antennas() / fit.receivers, 1) : 1;
    }

    @Override
    public void solve(Training training, float[] channel, Outcome outcome) {
        learn();
        blocksApart = Math.max((double) training.block - lastBlock, 1);
        oscillators.nextBlock(training, outcome.details.faults);
        outcome.warm = tracking && resume(training);
        outcome.iterations = outcome.warm ? catchUp() : start(offset);
        boolean muchLeft = solveRemainder(training);
        if (muchLeft && hasMissedOffset()) {
            outcome.warm = false;
            outcome.iterations = start(offset + dense.outcome.carrierOffset);
            muchLeft = solveRemainder(training);
        }
        blocks = outcome.warm ? Math.min(blocks + 1, Integer.MAX_VALUE - 1) : 1;
        write(muchLeft, channel, outcome);
        oscillators.finish(channel);
        tracking = !explainsLittle();
        unlearned = true;
        lastBlock = training.block;
        lastPower = training.power;
        lastResidual = fit.residualPower();
        lastNmse = outcome.predictedNmse;
    }

    /** Fits the known paths, and returns whether they explain the block. */
    private boolean resume(Training training) {
        if (Math.abs(Math.log(training.power / fit.unit)) > Math.log(MAX_POWER_CHANGE)) {
            return false;
        }
        fading.carry(paths, blocksApart);
        fitCarried();
        if (CarryCheck.isGainStep(fit, training.power / lastPower)) {
            fit.unit *= training.power / lastPower;
            fitCarried();
        }
        for (int pass = 0; pass < PHASE_PASSES && oscillators.revise(false); pass++) {
            fitCarried();
        }
        CarryCheck.followSuddenFading(fit);
        fit.remainder.noteFirstResidual(fit.residualPower(), fit.doppler.isMoving() || fit.pilots.patterns > 1);
        // New pilots also show the error that the last ones could not see.
        double unseen = fit.pilots.patterns > 1 ? Math.min(2 * lastNmse, 0.25) : 0;
        return residualRise(6) < NEW_USER_SHARE * (fit.observedPower() - lastResidual) + unseen * fit.observedPower();
    }

    private void fitCarried() {
        fit.load(oscillators.corrected());
        fading.setPriors(paths, blocksApart);
        fit.subtractPriors();
        if (setup.timing().offsetCorrection()) {
            CarryCheck.followTimingJump(fit, timingJump);
        }
        CarryCheck.followCommonJump(fit);
        fit.solveGains();
    }

    /** How much the residual's power has risen since the last block, beyond that many standard deviations. */
    private double residualRise(int deviations) {
        return fit.residualPower() - lastResidual * (1 + deviations / Math.sqrt(fit.samples * fit.receivers));
    }

    /** Learns before the estimate only if the user is still new, or the block has changed by more than its error. */
    private int catchUp() {
        double error = fit.remainder.quiet * fit.freedom() / (fit.samples * fit.receivers);
        boolean behind = residualRise(5) > error || (blocks < FIRST_BLOCKS && learner.gainedShare() > 1);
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
        int most = isCostly() && blocks != 1 ? (int) (smallness * COSTLY_FIRST_SOLVES) : Integer.MAX_VALUE;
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
        DopplerSpread doppler = fit.doppler;
        // A mean that the paths' own spread could explain is left in the channel.
        boolean isOffset = setup.timing().offsetCorrection() && doppler.mean * doppler.mean > 4 * doppler.variance;
        offset = isOffset ? doppler.mean : 0;
        boolean large = fit.axes.subcarriers.length < FEW_SUBCARRIERS
                || fit.remainder.diffusePower(0) > MUCH_DIFFUSE * fit.explainedPower();
        if (explainsLittle() || (large && !isCostly())) {
            dense.solve(training, offset);
            return true;
        }
        return false;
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
        output.write(offset, !muchLeft, channel);
        report.write(paths, outcome.details);
        outcome.noiseVariance = muchLeft ? dense.outcome.noiseVariance : fit.remainder.noise * fit.unit;
        if (muchLeft) {
            dense.addTo(channel);
        }
        if (paths.size() == 0) {
            offset += dense.outcome.carrierOffset;
            outcome.warm = dense.outcome.warm;
            outcome.predictedNmse = Math.max(dense.outcome.predictedNmse, learner.leastErrorWithoutPaths());
            outcome.details.faults.phaseVariance = dense.outcome.details.faults.phaseVariance;
            outcome.details.motionShare = dense.outcome.details.motionShare;
        } else {
            outcome.predictedNmse = predictNmse(muchLeft, channel, outcome);
            if (outcome.predictedNmse > POOR_NMSE && setup.timing().horizon() == 0) {
                // Paths that fit by chance can hold more power than the channel has.
                output.limitPower(fit.observedPower() * (1 - outcome.predictedNmse / 2), channel);
            }
        }
        outcome.carrierOffset = Axes.wrap(offset);
    }

    private double predictNmse(boolean muchLeft, float[] channel, Outcome outcome) {
        double explained = fit.explainedPower();
        double signal = explained + (muchLeft ? dense.signal : fit.remainder.diffusePower(0));
        // The paths have absorbed part of the remainder, of which STCS-DS knows nothing.
        double rest = muchLeft
                ? dense.signal * dense.outcome.predictedNmse * (1 + explained / signal)
                : errors.ofDiffusePart(blocks);
        double error = errors.predict(blocks, outcome.warm ? residualRise(5) : 0, rest, outcome.details);
        // A narrow cluster can be in a fade at the last slot, and the error is then a larger share of it.
        signal = setup.timing().horizon() > 0 ? signal : Math.min(signal, FADE * (output.power(channel) + error));
        // False paths are right only where the pilots looked, and add as much error again elsewhere.
        double right = fit.remainder.ownShare() * explained / fit.observedPower();
        double ifFalse = 2 * (1 - right) * sparsity.falseProbability();
        // With common pilots, a fit that is poor has more false paths than its own terms allow for.
        error *= fit.responses.common && setup.timing().horizon() == 0 ? 1 + POOR_FIT * error / signal : 1;
        return error < signal ? Math.min(error / signal + ifFalse + fit.pilots.blindShare, 1) : 1;
    }

    @Override
    public void learn() {
        dense.learn();
        if (unlearned && tracking) {
            learner.finish(blocksApart);
            // The next block is usually the following one, and need not wait for its pilots' patterns.
            fit.responses.patterns.select(lastBlock + 1);
        }
        unlearned = false;
    }

    @Override
    public void forget() {
        restart();
        blocks = 0;
        dense.forget();
        oscillators.forget();
    }

    @Override
    public void restart() {
        tracking = false;
        learner.dropped = false;
        blocks = 1;
        offset = 0;
        dense.restart();
    }
}
