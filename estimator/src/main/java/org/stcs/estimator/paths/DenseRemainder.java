package org.stcs.estimator.paths;

import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Training;
import org.stcs.estimator.stages.Stages;
import org.stcs.estimator.turbo.TurboAlgorithms;

/** Estimates what the paths leave with STCS-DS, whose clustered prior does more than a Wiener filter where much is left. */
final class DenseRemainder {
    final Outcome outcome = new Outcome();

    private final PathFit fit;
    private final Solver solver;
    private final Training left;
    private final float[] estimate;

    /** The power that STCS-DS saw above the noise, in the units of the fit. */
    double signal;

    DenseRemainder(Setup setup, PathFit fit) {
        this.fit = fit;
        solver = Stages.around(TurboAlgorithms.usual(setup), TurboAlgorithms.STCS_DS.factory());
        left = setup.scratchBlock(setup.link().slotSize());
        estimate = setup.share(
                float[].class, () -> new float[2 * setup.receivers() * fit.axes.outputs.length * setup.antennas()]);
    }

    /** Takes that carrier offset out of the residual first. */
    void solve(Training training, double offset) {
        fit.residual.write(Math.sqrt(fit.unit), offset, left.observations);
        left.describeAs(training);
        left.power = Math.max(fit.residualPower(), 1e-12) * fit.unit;
        outcome.carrierOffset = 0;
        outcome.details.clear();
        solver.solve(left, estimate, outcome);
        signal = Math.max(left.power - outcome.noiseVariance, 0) / fit.unit;
    }

    void addTo(float[] channel) {
        for (int at = 0; at < estimate.length; at++) {
            channel[at] += estimate[at];
        }
    }

    void learn() {
        solver.learn();
    }

    void forget() {
        solver.forget();
    }

    void restart() {
        solver.restart();
    }
}
