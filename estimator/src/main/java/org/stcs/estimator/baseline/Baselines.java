package org.stcs.estimator.baseline;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.stcs.estimator.solver.Algorithm;

/** The list of baselines. */
public final class Baselines {
    public static final List<Algorithm> ALL = List.of(
            iterative("omp", 1, (problem, tolerance) -> new Omp(problem)),
            iterative("dsamp", 100, (problem, tolerance) -> new Dsamp(problem)),
            iterative("lasso", 200, Lasso::new),
            amp("em-bg-amp", Amp.Kind.DELAY_INDEPENDENT),
            amp("amp-nnspl-fd", Amp.Kind.FREQUENCY_NEIGHBOURS),
            amp("amp-nnspl-dd", Amp.Kind.DELAY_NEIGHBOURS),
            new Algorithm("ls", 1, LeastSquares::new));

    /** Their Gram matrix is that of a plain partial DFT, which a calibration would change. */
    public static final Set<String> UNCALIBRATED = Set.of("omp", "dsamp");

    private Baselines() {}

    private static Algorithm amp(String name, Amp.Kind kind) {
        return iterative(name, 50, (problem, tolerance) -> new Amp(problem, tolerance, kind));
    }

    /** The maker is given the problem and the tolerance. */
    private static Algorithm iterative(String name, int usualIterations, BiFunction<Problem, Double, Recovery> maker) {
        return new Algorithm(name, usualIterations, setup -> new RecoverySolver(setup, maker));
    }
}
