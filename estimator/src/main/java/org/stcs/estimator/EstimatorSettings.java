package org.stcs.estimator;

import java.util.List;
import java.util.function.Consumer;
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
    /** Past this, about a third of the beamforming gain is gone. */
    static final double USUAL_UNRELIABLE_ABOVE_DB = -5;

    private static final int LOWEST_THRESHOLD_DB = -100;
    private static final int ITERATION_LIMIT = 10_000;
    private static final int USUAL = 0;
    static final List<Algorithm> ALGORITHMS = Stream.of(
                    TurboAlgorithms.ALL, List.of(PlusSolver.ALGORITHM), Baselines.ALL)
            .flatMap(List::stream)
            .toList();
    private static final EstimatorSettings DEFAULTS = new EstimatorSettings(new Values());

    private final Values values;

    /** The settings with their defaults. They change only while a copy is being made. */
    private static final class Values implements Cloneable {
        Algorithm algorithm = TurboAlgorithms.STCS_DS;
        boolean warmStart = true;
        int maxIterations = USUAL;
        double tolerance = TurboAlgorithms.USUAL_TOLERANCE;
        boolean scalarKernel;
        boolean offsetCorrection = true;
        Variant variant = Variant.USUAL;
        int horizon;
        double unreliableAboveDb = USUAL_UNRELIABLE_ABOVE_DB;

        Values copy() {
            try {
                return (Values) clone();
            } catch (CloneNotSupportedException impossible) {
                throw new AssertionError(impossible);
            }
        }
    }

    private EstimatorSettings(Values values) {
        this.values = values;
    }

    private EstimatorSettings with(Consumer<Values> change) {
        Values copy = values.copy();
        change.accept(copy);
        return new EstimatorSettings(copy);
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
        return with(copy -> copy.algorithm = named);
    }

    /** Whether a block may start from the state that the one before it left. */
    public EstimatorSettings withWarmStart(boolean warm) {
        return with(copy -> copy.warmStart = warm);
    }

    /** The most iterations for one block, from 1 to 10,000. */
    public EstimatorSettings withMaxIterations(int iterations) {
        if (iterations < 1 || iterations > ITERATION_LIMIT) {
            throw new IllegalArgumentException(
                    "iterations must be from 1 to " + ITERATION_LIMIT + ", but is " + iterations);
        }
        return with(copy -> copy.maxIterations = iterations);
    }

    /**
     * Stops once an iteration moves the estimate by less than this share of its error, or by four times that after a
     * warm start. Zero never stops early.
     */
    public EstimatorSettings withTolerance(double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new IllegalArgumentException("tolerance must be from 0 to 1, but is " + share);
        }
        return with(copy -> copy.tolerance = share);
    }

    /** Whether to use the scalar kernels even where vector ones would run. */
    public EstimatorSettings withScalarKernel(boolean scalar) {
        return with(copy -> copy.scalarKernel = scalar);
    }

    /** Whether to find and remove a carrier frequency offset, and to follow jumps in timing from block to block. */
    public EstimatorSettings withOffsetCorrection(boolean correct) {
        return with(copy -> copy.offsetCorrection = correct);
    }

    /** Makes each result the channel that is expected this many blocks later, from 0 to 64. The default is 0. */
    public EstimatorSettings withHorizon(int blocks) {
        if (blocks < 0 || blocks > Predictor.MAX_HORIZON) {
            throw new IllegalArgumentException(
                    "horizon must be from 0 to " + Predictor.MAX_HORIZON + " blocks, but is " + blocks);
        }
        return with(copy -> copy.horizon = blocks);
    }

    /**
     * Flags an estimate as unreliable if its predicted NMSE is above this. The default is -5 dB.
     *
     * @param nmseDb from -100 to below 0, since a block without signal is predicted at 0 dB and must be flagged
     */
    public EstimatorSettings withUnreliableAboveDb(double nmseDb) {
        if (!(nmseDb >= LOWEST_THRESHOLD_DB && nmseDb < 0)) {
            throw new IllegalArgumentException(
                    "unreliable-above must be from " + LOWEST_THRESHOLD_DB + " dB to below 0 dB, but is " + nmseDb);
        }
        return with(copy -> copy.unreliableAboveDb = nmseDb);
    }

    /**
     * Not API.
     *
     * @hidden
     */
    @Internal
    public EstimatorSettings withVariant(Variant changed) {
        return with(copy -> copy.variant = changed);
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
        return values.algorithm.name();
    }

    Algorithm chosenAlgorithm() {
        return values.algorithm;
    }

    /**
     * Not API. Whether the algorithm estimates a channel that moves within a block.
     *
     * @hidden
     */
    @Internal
    public boolean modelsMotion() {
        return chosenAlgorithm().servesWholeLink();
    }

    public boolean warmStart() {
        return values.warmStart;
    }

    public int maxIterations() {
        return values.maxIterations == USUAL ? values.algorithm.usualIterations() : values.maxIterations;
    }

    public double tolerance() {
        return values.tolerance;
    }

    public boolean scalarKernel() {
        return values.scalarKernel;
    }

    public int horizon() {
        return values.horizon;
    }

    public double unreliableAboveDb() {
        return values.unreliableAboveDb;
    }

    public boolean offsetCorrection() {
        return values.offsetCorrection;
    }

    /**
     * Not API.
     *
     * @hidden
     */
    @Internal
    public Variant variant() {
        return values.variant;
    }
}
