package org.stcs.estimator.turbo;

import org.stcs.estimator.solver.Guide;
import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Training;
import org.stcs.estimator.solver.Variant;
import org.stcs.estimator.support.Structure;

/** Runs the turbo loop on a block until it has converged, or its time is up. */
final class TurboSolver implements Guide {
    private final Setup setup;
    private final Structure structure;
    private final TurboLoop loop;
    private final float[] watched;

    TurboSolver(Setup setup, Structure structure) {
        this.setup = setup;
        this.structure = structure;
        loop = new TurboLoop(setup, structure);
        watched = new float
                [setup.variant().watcher() == null
                        ? 0
                        : 2 * setup.subcarriers() * setup.pattern().antennas()];
    }

    @Override
    public boolean load(Training training) {
        return loop.load(training);
    }

    @Override
    public void converge(boolean again, Outcome outcome) {
        Variant.Watcher watcher = setup.variant().watcher();
        outcome.warm = loop.start(again);
        do {
            loop.iterate();
            if (watcher != null) {
                loop.write(watched);
                watcher.afterIteration(loop.iterations(), watched);
            }
        } while (loop.iterations() < setup.maxIterations()
                && !loop.hasConverged()
                && !setup.variant().budget().isSpent());
        loop.keepState();
        outcome.iterations = loop.iterations();
        outcome.noiseVariance = loop.noiseVariance();
        outcome.predictedNmse = loop.predictedNmse();
    }

    @Override
    public void agreement(double[] slots) {
        loop.agreement(slots);
    }

    @Override
    public double explainedShare() {
        return loop.explainedShare();
    }

    @Override
    public void write(float[] channel) {
        loop.write(channel);
    }

    /** A warm start refits each column's phase, which is all that a ramp does to a subcarrier. */
    @Override
    public boolean needsSteadyTiming() {
        return structure.inDelay();
    }

    @Override
    public void forget() {
        loop.forget();
    }
}
