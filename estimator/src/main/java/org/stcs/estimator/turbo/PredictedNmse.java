package org.stcs.estimator.turbo;

import org.stcs.estimator.operator.Sensing;
import org.stcs.estimator.support.Support;

/** The error that a turbo loop expects of its estimate, over the signal's power. It is above 0 and at most 1. */
final class PredictedNmse {
    private PredictedNmse() {}

    /** The modules are by tile, and hold that many columns over all receive antennas. */
    static double of(LinearModule[][] linear, Support[] support, Sensing sensing, double noise, int columnCount) {
        double error = 0;
        // Not the block's power less the noise: in pure noise, a variance learned a little low would pass for signal.
        double signal = 0;
        double unobserved = 0;
        for (int tile = 0; tile < linear.length; tile++) {
            for (LinearModule module : linear[tile]) {
                error += module.posteriorError(noise, support[tile].activity);
                signal += module.clearPower(noise);
                unobserved += module.unobservedColumns();
            }
        }
        // Even a channel of one coefficient keeps that coefficient's noise.
        error = Math.max(error, noise / sensing.observed());
        double seen = (1 - unobserved / columnCount) * (1 - sensing.blindShare());
        return Math.min(1 - seen + seen * error / Math.max(signal, error), 1);
    }
}
