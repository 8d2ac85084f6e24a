package org.stcs.estimator;

/** How hard the estimator works. Immutable, and checked when made. */
public final class EstimatorSettings {
    private static final int ITERATION_LIMIT = 10_000;
    private static final EstimatorSettings DEFAULTS = new EstimatorSettings(true, 20, 0.003, false);

    private final boolean warmStart;
    private final int maxIterations;
    private final double tolerance;
    private final boolean scalarKernel;

    private EstimatorSettings(boolean warmStart, int maxIterations, double tolerance, boolean scalarKernel) {
        this.warmStart = warmStart;
        this.maxIterations = maxIterations;
        this.tolerance = tolerance;
        this.scalarKernel = scalarKernel;
    }

    /** Warm start, at most 20 iterations, a tolerance of 0.003, and vector kernels where the JVM has them. */
    public static EstimatorSettings defaults() {
        return DEFAULTS;
    }

    /** Whether a block may start from the state that the one before it left. */
    public EstimatorSettings withWarmStart(boolean warm) {
        return new EstimatorSettings(warm, maxIterations, tolerance, scalarKernel);
    }

    /** The most iterations for one block, from 1 to 10,000. */
    public EstimatorSettings withMaxIterations(int iterations) {
        if (iterations < 1 || iterations > ITERATION_LIMIT) {
            throw new IllegalArgumentException(
                    "iterations must be from 1 to " + ITERATION_LIMIT + ", but is " + iterations);
        }
        return new EstimatorSettings(warmStart, iterations, tolerance, scalarKernel);
    }

    /**
     * Stops once an iteration moves the estimate by less than this share of its error, or by four times that after a
     * warm start. Zero never stops early.
     */
    public EstimatorSettings withTolerance(double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new IllegalArgumentException("tolerance must be from 0 to 1, but is " + share);
        }
        return new EstimatorSettings(warmStart, maxIterations, share, scalarKernel);
    }

    /** Whether to use the scalar kernels even where vector ones would run. */
    public EstimatorSettings withScalarKernel(boolean scalar) {
        return new EstimatorSettings(warmStart, maxIterations, tolerance, scalar);
    }

    public boolean warmStart() {
        return warmStart;
    }

    public int maxIterations() {
        return maxIterations;
    }

    public double tolerance() {
        return tolerance;
    }

    public boolean scalarKernel() {
        return scalarKernel;
    }
}
