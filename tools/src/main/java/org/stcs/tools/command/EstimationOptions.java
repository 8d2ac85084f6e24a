package org.stcs.tools.command;

import java.util.List;
import java.util.Locale;
import org.stcs.estimator.EstimatorSettings;
import picocli.CommandLine.Option;

/** The options that choose how to estimate. */
final class EstimationOptions {
    private static final String STCS_DS = "stcs-ds";

    @Option(names = "--algorithm", paramLabel = "NAME", description = "stcs-ds (the default).")
    private String algorithm = STCS_DS;

    @Option(
            names = "--start",
            paramLabel = "warm|cold",
            description = "Whether a block may start from the state of the one before. Default: warm.")
    private String start = "warm";

    @Option(
            names = "--iterations",
            paramLabel = "MAX",
            description = "Most iterations a block. Default: ${DEFAULT-VALUE}.")
    private int iterations = EstimatorSettings.defaults().maxIterations();

    @Option(
            names = "--tolerance",
            paramLabel = "SHARE",
            description = "Stop once an iteration moves the estimate by less than this share of its error; 0 never"
                    + " stops early. Default: ${DEFAULT-VALUE}.")
    private double tolerance = EstimatorSettings.defaults().tolerance();

    @Option(names = "--kernel", paramLabel = "auto|scalar", description = "Default: auto, which is SIMD where it runs.")
    private String kernel = "auto";

    String algorithm() {
        return oneOf("--algorithm", algorithm, STCS_DS);
    }

    EstimatorSettings settings() {
        return EstimatorSettings.defaults()
                .withWarmStart(oneOf("--start", start, "warm", "cold").equals("warm"))
                .withMaxIterations(iterations)
                .withTolerance(tolerance)
                .withScalarKernel(oneOf("--kernel", kernel, "auto", "scalar").equals("scalar"));
    }

    static String oneOf(String option, String given, String... known) {
        String choice = given.toLowerCase(Locale.ROOT);
        if (!List.of(known).contains(choice)) {
            throw new IllegalArgumentException(
                    option + " must be " + String.join(" or ", known) + ", but is '" + given + "'");
        }
        return choice;
    }
}
