package org.stcs.estimator.turbo;

import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Training;

/** Runs the turbo loop on a block until it has converged. */
final class TurboSolver implements Solver {
    private final Setup setup;
    private final TurboLoop loop;

    TurboSolver(Setup setup) {
        this.setup = setup;
        loop = new TurboLoop(setup.kernels(), setup.pattern(), setup.subcarriers());
    }

    @Override
    public void solve(Training training, float[] channel, Outcome outcome) {
        loop.load(training.block, training.observations, training.slots, training.rows, training.power);
        outcome.warm = loop.start(setup.statedNoise());
        do {
            loop.iterate();
        } while (loop.iterations() < setup.maxIterations() && !loop.hasConverged(setup.tolerance()));
        loop.finish(channel);
        outcome.iterations = loop.iterations();
        outcome.noiseVariance = loop.noiseVariance();
        outcome.predictedNmse = loop.predictedNmse();
    }

    @Override
    public void forget() {
        loop.forget();
    }
}
