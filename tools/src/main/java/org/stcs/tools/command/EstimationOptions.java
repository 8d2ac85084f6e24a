package org.stcs.tools.command;

import static java.util.Objects.requireNonNullElse;
import static org.stcs.tools.command.Choices.oneOf;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.solver.Variant;
import picocli.CommandLine.Option;

/** The options that choose how to estimate. */
final class EstimationOptions {

    @Option(
            names = "--algorithm",
            paramLabel = "NAME",
            completionCandidates = AlgorithmNames.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: stcs-ds.")
    private @Nullable String algorithm;

    @Option(
            names = "--start",
            paramLabel = "warm|cold",
            description = "Whether a block may start from the state of the one before. Default: warm.")
    private @Nullable String start;

    @Option(
            names = "--iterations",
            paramLabel = "MAX",
            description = "Most iterations a block. Default: the algorithm's own, which is 20 for stcs-ds.")
    private @Nullable Integer iterations;

    @Option(
            names = "--tolerance",
            paramLabel = "SHARE",
            description = "Stop once an iteration moves the estimate by less than this share of its error; 0 never"
                    + " stops early. Default: 0.003.")
    private @Nullable Double tolerance;

    @Option(names = "--kernel", paramLabel = "auto|scalar", description = "Default: auto, which is SIMD where it runs.")
    private @Nullable String kernel;

    @Option(
            names = "--offset-correction",
            paramLabel = "on|off",
            description = "Whether to remove a carrier frequency offset, and follow jumps in timing. Default: on.")
    private @Nullable String offsetCorrection;

    @Option(
            names = "--horizon",
            paramLabel = "BLOCKS",
            description = "Give the channel as it is expected this many blocks later. Default: 0.")
    private @Nullable Integer horizon;

    @Option(
            names = "--form",
            paramLabel = "stable|printed",
            description =
                    "The turbo algorithms with the changes that keep them stable, or as the paper prints them. Default: stable.")
    private @Nullable String form;

    @Option(
            names = "--noise",
            paramLabel = "learned|known",
            description =
                    "Whether to learn the noise variance, or take the link's noise_variance as exact. Default: learned.")
    private @Nullable String noise;

    @Option(
            names = "--unreliable-above",
            paramLabel = "DB",
            description = "Flag a block whose predicted NMSE is above this, from -100 to below 0. Default: -5.")
    private @Nullable Double unreliableAboveDb;

    static final class AlgorithmNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return EstimatorSettings.algorithms().iterator();
        }
    }

    /** Returns {@code base}, with each option that was given in place of its value. */
    EstimatorSettings settings(EstimatorSettings base) {
        // A journal's limit on iterations belongs to its algorithm, so another algorithm starts from the defaults.
        EstimatorSettings named = algorithm == null || algorithm.equalsIgnoreCase(base.algorithm())
                ? base
                : EstimatorSettings.defaults()
                        .withAlgorithm(oneOf(
                                "--algorithm",
                                algorithm,
                                EstimatorSettings.algorithms().toArray(String[]::new)));
        Variant variant = base.variant()
                .withPrintedForm(isFirst(
                        "--form", form, "printed", "stable", base.variant().printedForm()))
                .withKnownNoise(isFirst(
                        "--noise", noise, "known", "learned", base.variant().knownNoise()));
        return named.withWarmStart(isFirst("--start", start, "warm", "cold", base.warmStart()))
                .withMaxIterations(requireNonNullElse(iterations, named.maxIterations()))
                .withTolerance(requireNonNullElse(tolerance, base.tolerance()))
                .withScalarKernel(!isFirst("--kernel", kernel, "auto", "scalar", !base.scalarKernel()))
                .withOffsetCorrection(
                        isFirst("--offset-correction", offsetCorrection, "on", "off", base.offsetCorrection()))
                .withHorizon(requireNonNullElse(horizon, base.horizon()))
                .withUnreliableAboveDb(requireNonNullElse(unreliableAboveDb, base.unreliableAboveDb()))
                .withVariant(variant);
    }

    private static boolean isFirst(
            String option, @Nullable String given, String first, String second, boolean otherwise) {
        return given == null ? otherwise : oneOf(option, given, first, second).equals(first);
    }
}
