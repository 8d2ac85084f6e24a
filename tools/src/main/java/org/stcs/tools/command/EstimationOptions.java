package org.stcs.tools.command;

import static java.util.Objects.requireNonNullElse;
import static org.stcs.tools.command.Choices.oneOf;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.EstimatorSettings;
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

    @Option(names = "--iterations", paramLabel = "MAX", description = "Most iterations a block. Default: 20.")
    private @Nullable Integer iterations;

    @Option(
            names = "--tolerance",
            paramLabel = "SHARE",
            description = "Stop once an iteration moves the estimate by less than this share of its error; 0 never"
                    + " stops early. Default: 0.003.")
    private @Nullable Double tolerance;

    @Option(names = "--kernel", paramLabel = "auto|scalar", description = "Default: auto, which is SIMD where it runs.")
    private @Nullable String kernel;

    static final class AlgorithmNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return EstimatorSettings.algorithms().iterator();
        }
    }

    /** {@code base}, with what was given in place of its own. */
    EstimatorSettings settings(EstimatorSettings base) {
        // A journal's limit on iterations was meant for its own algorithm.
        EstimatorSettings named = algorithm == null || algorithm.equalsIgnoreCase(base.algorithm())
                ? base
                : EstimatorSettings.defaults()
                        .withAlgorithm(oneOf(
                                "--algorithm",
                                algorithm,
                                EstimatorSettings.algorithms().toArray(String[]::new)));
        return named.withWarmStart(
                        start == null
                                ? base.warmStart()
                                : oneOf("--start", start, "warm", "cold").equals("warm"))
                .withMaxIterations(requireNonNullElse(iterations, named.maxIterations()))
                .withTolerance(requireNonNullElse(tolerance, base.tolerance()))
                .withScalarKernel(
                        kernel == null
                                ? base.scalarKernel()
                                : oneOf("--kernel", kernel, "auto", "scalar").equals("scalar"));
    }
}
