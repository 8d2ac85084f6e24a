package org.stcs.estimator;

import java.util.List;
import java.util.stream.Stream;
import org.stcs.annotation.Internal;
import org.stcs.estimator.baseline.Baselines;
import org.stcs.estimator.paths.PlusSolver;
import org.stcs.estimator.prediction.Predictor;
import org.stcs.estimator.solver.Algorithm;
import org.stcs.estimator.solver.Variant;
import org.stcs.estimator.turbo.TurboAlgorithms;

/** How hard the estimator works. Immutable, and checked when made. */
public final class EstimatorSettings {
    private static final int ITERATION_LIMIT = 10_000;
    private static final int USUAL = 0;
    private static final List<Algorithm> ALGORITHMS = Stream.of(
                    TurboAlgorithms.ALL, List.of(PlusSolver.ALGORITHM), Baselines.ALL)
            .flatMap(List::stream)
            .toList();
    private static final EstimatorSettings DEFAULTS =
            new EstimatorSettings(TurboAlgorithms.STCS_DS, true, USUAL, 0.003, false, true, Variant.USUAL, 0);

    private final Algorithm algorithm;
    private final boolean warmStart;
    private final int maxIterations;
    private final double tolerance;
    private final boolean scalarKernel;
    private final boolean offsetCorrection;
    private final Variant variant;
    private final int horizon;

    private EstimatorSettings(
            Algorithm algorithm,
            boolean warmStart,
            int maxIterations,
            double tolerance,
            boolean scalarKernel,
            boolean offsetCorrection,
            Variant variant,
            int horizon) {
        this.horizon = horizon;
        this.algorithm = algorithm;
        this.warmStart = warmStart;
        this.maxIterations = maxIterations;
        this.tolerance = tolerance;
        this.scalarKernel = scalarKernel;
        this.offsetCorrection = offsetCorrection;
        this.variant = variant;
    }

    /**
     * STCS-DS, warm start, at most 20 iterations, a tolerance of 0.003, offset correction, and vector kernels where the
     * JVM has them.
     */
    public static EstimatorSettings defaults() {
        return DEFAULTS;
    }

    /** The names that {@link #withAlgorithm} takes. Later releases may add to them. */
    public static List<String> algorithms() {
        return ALGORITHMS.stream().map(Algorithm::name).toList();
    }

    /** Chooses an algorithm by name. Unless {@link #withMaxIterations} was used, its own limit comes with it. */
    public EstimatorSettings withAlgorithm(String name) {
        Algorithm named = ALGORITHMS.stream()
                .filter(known -> known.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "algorithm must be one of " + String.join(", ", algorithms()) + ", but is '" + name + "'"));
        return new EstimatorSettings(
                named, warmStart, maxIterations, tolerance, scalarKernel, offsetCorrection, variant, horizon);
    }

    /** Whether a block may start from the state that the one before it left. */
    public EstimatorSettings withWarmStart(boolean warm) {
        return new EstimatorSettings(
                algorithm, warm, maxIterations, tolerance, scalarKernel, offsetCorrection, variant, horizon);
    }

    /** The most iterations for one block, from 1 to 10,000. */
    public EstimatorSettings withMaxIterations(int iterations) {
        if (iterations < 1 || iterations > ITERATION_LIMIT) {
            throw new IllegalArgumentException(
                    "iterations must be from 1 to " + ITERATION_LIMIT + ", but is " + iterations);
        }
        return new EstimatorSettings(
                algorithm, warmStart, iterations, tolerance, scalarKernel, offsetCorrection, variant, horizon);
    }

    /**
     * Stops once an iteration moves the estimate by less than this share of its error, or by four times that after a
     * warm start. Zero never stops early.
     */
    public EstimatorSettings withTolerance(double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new IllegalArgumentException("tolerance must be from 0 to 1, but is " + share);
        }
        return new EstimatorSettings(
                algorithm, warmStart, maxIterations, share, scalarKernel, offsetCorrection, variant, horizon);
    }

    /** Whether to use the scalar kernels even where vector ones would run. */
    public EstimatorSettings withScalarKernel(boolean scalar) {
        return new EstimatorSettings(
                algorithm, warmStart, maxIterations, tolerance, scalar, offsetCorrection, variant, horizon);
    }

    /** Whether to find and remove a carrier frequency offset, and to follow jumps in timing from block to block. */
    public EstimatorSettings withOffsetCorrection(boolean correct) {
        return new EstimatorSettings(
                algorithm, warmStart, maxIterations, tolerance, scalarKernel, correct, variant, horizon);
    }

    /** Makes each result the channel that is expected this many blocks later, from 0 to 64. The default is 0. */
    public EstimatorSettings withHorizon(int blocks) {
        if (blocks < 0 || blocks > Predictor.MAX_HORIZON) {
            throw new IllegalArgumentException(
                    "horizon must be from 0 to " + Predictor.MAX_HORIZON + " blocks, but is " + blocks);
        }
        return new EstimatorSettings(
                algorithm, warmStart, maxIterations, tolerance, scalarKernel, offsetCorrection, variant, blocks);
    }

    /**
     * Not API.
     *
     * @hidden
     */
    @Internal
    public EstimatorSettings withVariant(Variant changed) {
        return new EstimatorSettings(
                algorithm, warmStart, maxIterations, tolerance, scalarKernel, offsetCorrection, changed, horizon);
    }

    /**
     * Returns these settings, or throws {@link IllegalArgumentException} with the reason if they cannot serve the link.
     *
     * @hidden
     */
    @Internal
    public EstimatorSettings checkedFor(Link link) {
        Solvers.check(link, this);
        return this;
    }

    public String algorithm() {
        return algorithm.name();
    }

    Algorithm chosenAlgorithm() {
        return algorithm;
    }

    public boolean warmStart() {
        return warmStart;
    }

    public int maxIterations() {
        return maxIterations == USUAL ? algorithm.usualIterations() : maxIterations;
    }

    public double tolerance() {
        return tolerance;
    }

    public boolean scalarKernel() {
        return scalarKernel;
    }

    public int horizon() {
        return horizon;
    }

    public boolean offsetCorrection() {
        return offsetCorrection;
    }

    /**
     * Not API.
     *
     * @hidden
     */
    @Internal
    public Variant variant() {
        return variant;
    }
}
