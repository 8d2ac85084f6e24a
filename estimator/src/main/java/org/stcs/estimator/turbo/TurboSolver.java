package org.stcs.estimator.turbo;

import org.jspecify.annotations.Nullable;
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

    /** Whether each delay tap is a problem of its own. */
    private final boolean byTap;

    private final float[] watched;
    private boolean unlearned;
    private boolean awaitsSlots;
    private double power;

    /** Whether the last estimate's error was above the noise. */
    private boolean limitedByLeakage;
    /** A completed block, whose late slots the state is yet to see. */
    private @Nullable Training unseen;

    TurboSolver(Setup setup, Structure structure) {
        this.setup = setup;
        boolean tapsAreMixed = structure.inDelay() && !setup.hasCommonPilots();
        loop = tapsAreMixed && WidebandLoop.canServe(setup)
                ? new WidebandLoop(setup)
                : new TurboLoop(setup, tapsAreMixed ? Structure.FREQUENCY : structure);
        byTap = structure.inDelay() && !tapsAreMixed;
        watched = setup.variant().watcher() == null ? new float[0] : setup.newChannel();
    }

    @Override
    public boolean load(Training training) {
        learn();
        awaitsSlots = training.awaited > 0;
        power = training.power;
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
        outcome.ends.byTap = byTap;
        outcome.noiseVariance = loop.noiseVariance();
        outcome.predictedNmse = loop.predictedNmse();
        limitedByLeakage = outcome.predictedNmse * power > outcome.noiseVariance;
    }

    @Override
    public void learn() {
        if (unseen != null && loop.load(unseen)) {
            loop.start(false);
            loop.iterate();
            unlearned = true;
        }
        unseen = null;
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
        if (!awaitsSlots) {
            loop.write(channel);
            return;
        }

        loop.awaitLateSlots();
        // The support lies in the workspace, which other streams may use before those slots come.
        learn();
    }

    @Override
    public int lateSlots() {
        return loop.lateSlots(limitedByLeakage);
    }

    @Override
    public boolean complete(Training whole, boolean displaced, float[] channel, Outcome outcome) {
        if (!loop.complete(whole, displaced, channel)) {
            return false;
        }
        // Fixed pilots would hide the late slots from the state for good. That matters only where leakage limits the
        // estimate.

        unseen = limitedByLeakage && setup.link().pilotPatterns() == 1 ? whole : null;
        return true;
    }

    @Override
    public void warmCaches(Training leading, float[] channel) {
        loop.warmCaches(leading, channel);
    }

    @Override
    public boolean checksItself() {
        return loop instanceof WidebandLoop;
    }

    @Override
    public boolean needsSteadyTiming() {
        // On subcarriers, a warm start refits each column's phase, which is all that a change of timing does there.
        // With pilots that differ by subcarrier, the observations do not show the timing.
        return byTap;
    }

    @Override
    public void forget() {
        unlearned = false;
        loop.forget();
    }
}
