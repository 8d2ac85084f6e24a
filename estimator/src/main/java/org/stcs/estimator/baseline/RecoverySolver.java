package org.stcs.estimator.baseline;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Training;
import org.stcs.estimator.solver.Variant;

/**
 * Runs a {@link Recovery} on each block. None of these algorithms predicts its own error reliably, so a second run
 * holds out a few rows and is scored on them.
 */
final class RecoverySolver implements Solver {
    /** One row in this many is held out. More would make the second run worse than the run on all rows. */
    private static final int HELD_OUT_ONE_IN = 12;

    /** An estimate with this many times the power of the block has diverged. The cap keeps it finite at any gain. */
    private static final double MAX_POWER = 1e6;

    private final Setup setup;
    private final Problem problem;
    private final NoiseFloor floor;
    private final Recovery recovery;
    private final Matrix estimate;
    private final Matrix residual;

    RecoverySolver(Setup setup, BiFunction<Problem, Double, Recovery> maker) {
        this.setup = setup;
        problem = new Problem(setup);
        floor = new NoiseFloor(problem);
        recovery = maker.apply(problem, setup.tolerance());
        estimate = new Matrix(problem.antennas, problem.columns);
        residual = new Matrix(problem.trainingLength, problem.columns);
    }

    @Override
    public void solve(Training training, float[] channel, Outcome outcome) {
        problem.load(training);
        problem.noise = floor.measure(setup.statedNoise() / training.power);
        problem.leastNoise = floor.atLeast(problem.noise);
        outcome.warm = false;
        outcome.iterations = run(setup.variant().watcher(), channel);
        boolean bounded = takeEstimate();
        problem.residual(problem.observations, estimate, residual);
        double misfit = meanSquare(0, problem.rows);
        problem.write(estimate, channel);
        outcome.predictedNmse =
                bounded && problem.rows > 1 && setup.variant().rating() ? crossValidate(misfit, channel) : 1;
        outcome.noiseVariance = problem.noise * training.power;
    }

    private int run(Variant.@Nullable Watcher watcher, float[] channel) {
        recovery.start();
        int iterations = 0;
        boolean unfinished = true;
        while (unfinished && iterations < setup.maxIterations()) {
            unfinished = recovery.iterate();
            iterations++;
            if (watcher != null) {
                takeEstimate();
                problem.write(estimate, channel);
                watcher.afterIteration(iterations, channel);
            }
        }
        return iterations;
    }

    /** Returns false if the recovery diverged. Its estimate is then scaled down to the cap, or zero if not finite. */
    private boolean takeEstimate() {
        recovery.estimate(estimate);
        double power = estimate.energy(0, problem.antennas) / estimate.re.length;
        if (power <= MAX_POWER) {
            return true;
        }
        float scale = (float) Math.sqrt(MAX_POWER / power);
        for (int at = 0; at < estimate.re.length; at++) {
            estimate.re[at] = scale > 0 ? scale * estimate.re[at] : 0;
            estimate.im[at] = scale > 0 ? scale * estimate.im[at] : 0;
        }
        return false;
    }

    /** Returns the predicted NMSE, and lowers the noise variance if the held-out residual is clearly below it. */
    private double crossValidate(double misfit, float[] channel) {
        int all = problem.rows;
        int held = Math.max(all / HELD_OUT_ONE_IN, 1);
        problem.useRows(all - held);
        run(null, channel);
        takeEstimate();
        problem.useRows(all);
        problem.residual(problem.observations, estimate, residual);
        double heldOutResidual = Math.max(meanSquare(all - held, all), NoiseFloor.MIN_VARIANCE);
        double standardError = 1 / Math.sqrt((double) held * problem.columns);
        if (problem.noise > heldOutResidual * (1 + 3 * standardError)) {
            // The measured floor included channel. Noise and error cannot then be separated, so each gets half.
            problem.noise = heldOutResidual / 2;
        }
        double noise = problem.noise;
        double unseen = Math.max(heldOutResidual - noise, 2 * standardError * noise);
        double seen = Math.min(unseen, Math.max(noise, misfit));
        double error = problem.seenShare() * seen + (1 - problem.seenShare()) * unseen;
        return problem.withBlindShare(error / Math.max(1 - noise, error));
    }

    private double meanSquare(int fromRow, int toRow) {
        return residual.energy(fromRow, toRow) / ((toRow - fromRow) * problem.columns);
    }
}
