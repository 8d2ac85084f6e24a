package org.stcs.estimator.support;

import org.stcs.estimator.tile.Plane;

/**
 * The support of Turbo-CS: each coefficient is non-zero independently of the others. That is a Markov chain with no
 * memory.
 */
final class IndependentSupport extends Support {
    private static final double MIN_DENSITY = 1e-4;
    private static final double MAX_DENSITY = 0.999;

    IndependentSupport(TileContext context) {
        super(context, new Plane(context.kernels(), context.angles()));
    }

    @Override
    void startPrior(int subcarrier, double density, double fall) {
        setDensity(subcarrier, density);
    }

    @Override
    void inferSupport() {
        inferChains();
    }

    @Override
    void learnPrior(int subcarrier) {
        setDensity(subcarrier, clamp(posterior.onCount[subcarrier] / context.angles(), MIN_DENSITY, MAX_DENSITY));
    }

    private void setDensity(int subcarrier, double density) {
        Transitions.start(chain, subcarrier, density, 1 - density);
    }
}
