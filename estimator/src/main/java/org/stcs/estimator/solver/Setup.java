package org.stcs.estimator.solver;

import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.link.PilotPattern;

/**
 * What a solver is made from.
 *
 * @param pattern the solver's own
 * @param statedNoise the noise variance that the user gave, or infinity
 */
public record Setup(
        Kernels kernels,
        PilotPattern pattern,
        int subcarriers,
        double statedNoise,
        int maxIterations,
        double tolerance,
        Variant variant) {
    public Setup(
            Kernels kernels,
            PilotPattern pattern,
            int subcarriers,
            double statedNoise,
            int maxIterations,
            double tolerance) {
        this(kernels, pattern, subcarriers, statedNoise, maxIterations, tolerance, Variant.USUAL);
    }
}
