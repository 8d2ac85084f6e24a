package org.stcs.estimator.quality;

import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Stage;
import org.stcs.estimator.solver.Training;

/**
 * Raises the predicted NMSE of an estimate that is hardly better than least squares, and so has found no sparsity. The
 * channel may be dense, and the estimate then right in the measured directions. But the wrong pilots look the same and
 * give an error above 0 dB, so the prediction is set between the two cases.
 */
public final class NoSparsityCheck extends Stage {
    private static final double POOR_NMSE = 0.32;

    /** An estimate has found no sparsity if its NMSE exceeds this share of that of least squares. */
    private static final double NO_STRUCTURE = 0.8;

    private final double antennas;

    /**
     * The NMSE that is then predicted. It is empirical, and higher for non-orthogonal pilots, which amplify what they
     * cannot fit.
     */
    private final double halfway;

    public NoSparsityCheck(Setup setup, Solver solver) {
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
