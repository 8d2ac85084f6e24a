package org.stcs.estimator.turbo;

import org.stcs.estimator.solver.Guide;
import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.SlotErrors;
import org.stcs.estimator.solver.Training;
import org.stcs.estimator.solver.Variant;
import org.stcs.estimator.support.Structure;

/** Runs a turbo loop on a block until it has converged, or its time is up. */
final class TurboSolver implements Guide {
    private final Setup setup;
    private final Loop loop;
    private final boolean needsSteadyTiming;
    private final float[] watched;
    private boolean unlearned;

    TurboSolver(Setup setup, Structure structure) {
        this.setup = setup;
        boolean tapsAreMixed = structure.inDelay() && !setup.hasCommonPilots();
        loop = tapsAreMixed && WidebandLoop.canServe(setup)
                ? new WidebandLoop(setup)
                : new TurboLoop(setup, tapsAreMixed ? Structure.FREQUENCY : structure);
        // On subcarriers, a warm start refits each column's phase, which is all that a change of timing does there.
        // With pilots that differ by subcarrier, the observations do not show the timing.
        needsSteadyTiming = structure.inDelay() && !tapsAreMixed;
        watched = setup.variant().watcher() == null ? new float[0] : setup.newChannel();
    }

    @Override
    public boolean load(Training training) {
        learn();
        return loop.load(training);
    }

    @Override
    public void converge(boolean again, Outcome outcome) {
        Variant.Watcher watcher = setup.variant().watcher();
        outcome.warm = loop.start(again);
        int iterations = 0;
        do {
            loop.iterate();
            iterations++;
            if (watcher != null) {
                loop.write(watched);
                watcher.afterIteration(iterations, watched);
            }
        } while (iterations < setup.maxIterations()
                && !loop.hasConverged()
                && !setup.variant().budget().isSpent());
        loop.finish();
        unlearned = true;
        outcome.iterations = iterations;
        outcome.ends.clear();
        loop.measureEnds(outcome.ends);
        outcome.noiseVariance = loop.noiseVariance();
        outcome.predictedNmse = loop.predictedNmse();
    }

    @Override
    public void learn() {
        if (unlearned) {
            loop.keepState();
            unlearned = false;
        }
    }

    @Override
    public void agreement(double[] slots) {
        loop.agreement(slots);
    }

    @Override
    public void addSlotErrors(SlotErrors errors) {
        loop.addSlotErrors(errors);
    }

    @Override
    public double explainedShare() {
        return loop.explainedShare();
    }

    @Override
    public void write(float[] channel) {
        loop.write(channel);
    }

    @Override
    public boolean checksItself() {
        return loop instanceof WidebandLoop;
    }

    @Override
    public boolean needsSteadyTiming() {
        return needsSteadyTiming;
    }

    @Override
    public void forget() {
        unlearned = false;
        loop.forget();
    }
}
