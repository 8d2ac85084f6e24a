package org.stcs.estimator.repair;

import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Schedule;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Stage;
import org.stcs.estimator.solver.Training;

/** Flags the estimates from conjugated DFT-RP pilots or samples, by the {@link ConjugateEvidence} of a stream's blocks. */
public final class ConjugateCheck extends Stage {
    private static final int MIN_ANTENNAS = 16;

    // Thresholds on the log odds: to report conjugation, to flag a block as unreliable, and to test the next blocks
    // too.
    private static final double SIGNIFICANT = 10;
    private static final double LIKELY = 6.5;
    private static final double SUSPECT = 3;

    /** The forgetting factor, per test. It applies only to hopping pilots, since fixed ones give no new evidence. */
    private static final double MEMORY = 0.8;

    /**
     * The log odds that the best of many counts reaches by chance. This is subtracted before each block's evidence is
     * added.
     */
    private static final double CHANCE = 2;

    private static final float WRONG_GAIN = 0.25f;

    private final ConjugateEvidence test;
    private final double memory;
    private final Schedule schedule = new Schedule(2);
    private double evidence;
    private boolean conjugated;

    private ConjugateCheck(Setup setup, Solver solver) {
        super(solver);
        test = setup.share(ConjugateEvidence.class, () -> new ConjugateEvidence(setup));
        memory = setup.link().pilotPatterns() > 1 ? MEMORY : 0;
    }

    /**
     * Adds the check for common DFT-RP pilots only. With other pilots, conjugated slots fit no sparse channel, or
     * cannot be told from those of a mirrored one.
     */
    public static Solver around(Setup setup, Solver solver) {
        boolean needed = setup.link().hasDftPilots() && setup.hasCommonPilots() && setup.antennas() >= MIN_ANTENNAS;
        return needed ? new ConjugateCheck(setup, solver) : solver;
    }

    @Override
    public void solve(Training training, float[] channel, Outcome outcome) {
        solver.solve(training, channel, outcome);
        if (training.awaited == 0) {
            check(training, channel, outcome);
        }
    }

    @Override
    public boolean complete(Training whole, boolean displaced, float[] channel, Outcome outcome) {
        boolean completed = super.complete(whole, displaced, channel, outcome);
        if (completed) {
            check(whole, channel, outcome);
        }
        return completed;
    }

    private void check(Training training, float[] channel, Outcome outcome) {
        schedule.nextBlock();
        if (schedule.isDue()) {
            double own = test.of(training, channel);
            evidence = Math.max(memory * (evidence - CHANCE), 0) + own;
            schedule.tested(evidence > SUSPECT);
            conjugated = evidence > SIGNIFICANT || (conjugated && own > -SUSPECT);
        }
        outcome.details.faults.conjugated = conjugated;
        if (conjugated || evidence > LIKELY) {
            // Shrink the estimate: at full size, an unrelated channel has an NMSE of 3 dB, not the 0 dB that is
            // predicted.
            for (int at = 0; at < channel.length; at++) {
                channel[at] *= WRONG_GAIN;
            }
            outcome.predictedNmse = 1;
        }
    }

    @Override
    public void forget() {
        super.forget();
        schedule.forget();
        evidence = 0;
        conjugated = false;
    }
}
