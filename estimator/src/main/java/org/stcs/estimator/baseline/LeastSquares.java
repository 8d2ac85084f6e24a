package org.stcs.estimator.baseline;

import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Training;

/**
 * Minimum-norm least squares, by conjugate gradients. With orthonormal rows their first step, {@code A^H Y}, is exact. It
 * misses the share {@code 1 - M / N} of the channel that the pilots do not see, and keeps all the noise on the rest.
 */
final class LeastSquares implements Solver {
    private static final int MAX_STEPS = 100;
    /** Iteration stops when the gradient's energy has fallen to this share of its first value. */
    private static final double TOLERANCE = 1e-7;

    private final double statedNoise;
    private final Problem problem;
    private final NoiseFloor floor;
    private final Matrix estimate;
    private final Matrix gradient;
    private final Matrix direction;
    private final Matrix residual;
    private final Matrix image;

    LeastSquares(Setup setup) {
        statedNoise = setup.statedNoise();
        problem = new Problem(setup);
        floor = new NoiseFloor(problem);
        estimate = new Matrix(problem.antennas, problem.columns);
        gradient = new Matrix(problem.antennas, problem.columns);
        direction = new Matrix(problem.antennas, problem.columns);
        residual = new Matrix(problem.trainingLength, problem.columns);
        image = new Matrix(problem.trainingLength, problem.columns);
    }

    @Override
    public void solve(Training training, float[] channel, Outcome outcome) {
        problem.load(training);
        double noise = floor.measure(statedNoise / training.power);
        boolean orthonormal = problem.sensing.hasOrthonormalRows();
        if (orthonormal) {
            problem.adjoint(problem.observations, estimate);
        } else {
            descend();
            noise = Math.min(noise, residualNoise());
        }
        double signal = Math.max(1 - noise, noise);
        double seen = problem.seenShare();
        double noiseKept = seen * noise;
        if (!orthonormal) {
            // Small singular values amplify the noise, which shows as more power in the estimate than the channel
            // explains.
            double power = estimate.energy(0, problem.antennas) / estimate.re.length;
            noiseKept = Math.max(seen * noise * seen / problem.sampling(), power - seen * signal);
        }
        problem.write(estimate, channel);
        outcome.iterations = 1;
        outcome.warm = false;
        outcome.noiseVariance = noise * training.power;
        outcome.predictedNmse = Math.min(Math.max(1 - seen, problem.sensing.blindShare()) + noiseKept / signal, 1);
    }

    /** The noise variance from the residual. With more slots than antennas, the residual is noise alone. */
    private double residualNoise() {
        int spare = problem.rows - problem.antennas;
        return spare > 0 ? residual.energy(0, problem.rows) / (spare * problem.columns) : Double.POSITIVE_INFINITY;
    }

    private void descend() {
        estimate.clear();
        residual.copyFrom(problem.observations);
        problem.adjoint(residual, direction);
        double energy = direction.energy(0, problem.antennas);
        double enough = TOLERANCE * energy;
        for (int step = 0; step < MAX_STEPS && energy > enough; step++) {
            problem.forward(direction, image);
            float length = (float) (energy / image.energy(0, problem.rows));
            if (!Float.isFinite(length)) {
                return;
            }
            estimate.combine(1, direction, length);
            residual.combine(1, image, -length);
            problem.adjoint(residual, gradient);
            double before = energy;
            energy = gradient.energy(0, problem.antennas);
            direction.combine((float) (energy / before), gradient, 1);
        }
    }
}
