package org.stcs.estimator.baseline;

import org.stcs.estimator.operator.Gram;

/** {@code A^H A} and {@code A^H Y}, which are all that a least-squares fit needs. */
final class NormalEquations {
    /** The greedy algorithms stop at this many angles: their cost grows with its square or its cube. */
    private static final int MAX_SUPPORT = 512;
    /** A column with less than this share of the mean energy outside the span of the others adds only rounding errors. */
    static final double MIN_INDEPENDENCE = 1e-4;

    final Gram gram;
    /** {@code A^H Y}, shape (N, columns). */
    final Matrix matched;
    /** One over the squared norm of each column of {@code A}, or 0 for an angle that the pilots do not see. */
    final double[] inverseEnergy;
    /** The most angles that a fit can have. */
    final int capacity;

    private final Problem problem;

    NormalEquations(Problem problem) {
        this.problem = problem;
        gram = problem.sensing.newGram();
        matched = new Matrix(problem.antennas, problem.columns);
        inverseEnergy = new double[problem.antennas];
        capacity = Math.min(Math.min(problem.trainingLength, problem.antennas), MAX_SUPPORT);
    }

    /** Recomputes both products for the problem's present rows. */
    void update() {
        problem.adjoint(problem.observations, matched);
        gram.update();
        for (int angle = 0; angle < inverseEnergy.length; angle++) {
            double energy = gram.real(angle, angle);
            inverseEnergy[angle] = energy > MIN_INDEPENDENCE * problem.sampling() ? 1 / energy : 0;
        }
    }
}
