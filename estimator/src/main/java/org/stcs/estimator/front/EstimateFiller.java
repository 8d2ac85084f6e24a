package org.stcs.estimator.front;

import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Stage;
import org.stcs.estimator.solver.Training;

/** Where pilots differ by subcarrier the slots cannot be interpolated, so the estimate is, onto the subcarriers not in use. */
public final class EstimateFiller extends Stage {
    private final SubcarrierFiller filler;
    private final Snapshots antennas;

    public EstimateFiller(Setup setup, Solver solver) {
        super(solver);
        filler = new SubcarrierFiller(setup.link().subcarriers());
        antennas = Snapshots.byAntenna(setup.receivers(), setup.subcarriers(), setup.antennas());
    }

    @Override
    public void solve(Training training, float[] channel, Outcome outcome) {
        solver.solve(training, channel, outcome);
        if (training.hasUnused()) {
            antennas.values = channel;
            outcome.predictedNmse = Math.min(outcome.predictedNmse + filler.fill(antennas, training.unused), 1);
        }
    }
}
