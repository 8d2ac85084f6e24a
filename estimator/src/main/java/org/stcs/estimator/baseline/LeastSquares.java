package org.stcs.estimator.baseline;

import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Training;

/**
 * Minimum-norm least squares, which is {@code A^H Y} because the rows of {@code A} are orthonormal. It misses the share
 * {@code 1 - M / N} of the channel that the pilots do not see, and keeps all the noise on the rest.
 */
final class LeastSquares implements Solver {
    private final double statedNoise;
    private final Problem problem;
    private final NoiseFloor floor;
    private final Matrix estimate;

    LeastSquares(Setup setup) {
        statedNoise = setup.statedNoise();
        problem = new Problem(setup);
        floor = new NoiseFloor(problem);
        estimate = new Matrix(problem.antennas, problem.subcarriers);
    }

    @Override
    public void solve(Training training, float[] channel, Outcome outcome) {
        problem.load(training);
        double noise = floor.measure(statedNoise / training.power);
        problem.adjoint(problem.observations, estimate);
        problem.write(estimate, channel);
        double seen = problem.sampling();
        outcome.iterations = 1;
        outcome.warm = false;
        outcome.noiseVariance = noise * training.power;
        outcome.predictedNmse = Math.min(1 - seen + seen * noise / Math.max(1 - noise, noise), 1);
    }
}
