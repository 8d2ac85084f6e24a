package org.stcs.estimator.quality;

import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Stage;
import org.stcs.estimator.solver.Training;

/**
 * An estimate that is hardly better than least squares has found no structure. The channel may be dense, and the estimate then
 * right where the pilots looked. But the wrong pilots give the same picture and an error above 0 dB, so a poor estimate of that
 * kind is predicted halfway between the two.
 */
public final class PilotDoubt extends Stage {
    private static final double POOR_NMSE = 0.32;

    /** Of the error of least squares. */
    private static final double NO_STRUCTURE = 0.8;

    private final double antennas;

    /** Pilots that are not orthogonal amplify what they cannot fit. */
    private final double halfway;

    public PilotDoubt(Setup setup, Solver solver) {
        super(solver);
        antennas = setup.antennas();
        halfway = setup.link().hasDftPilots() ? 0.79 : 0.9;
    }

    @Override
    public void solve(Training training, float[] channel, Outcome outcome) {
        solver.solve(training, channel, outcome);
        if (outcome.predictedNmse > Math.max(POOR_NMSE, NO_STRUCTURE * (1 - training.rows / antennas))) {
            outcome.predictedNmse = Math.max(outcome.predictedNmse, halfway);
        }
    }
}
