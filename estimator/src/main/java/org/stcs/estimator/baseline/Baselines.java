package org.stcs.estimator.baseline;

import java.util.List;
import java.util.function.BiFunction;
import org.stcs.estimator.solver.Algorithm;
import org.stcs.estimator.solver.Need;
import org.stcs.estimator.solver.Solver;

/** The list of baselines. */
public final class Baselines {
    /** The greedy algorithms need one Gram matrix for all subcarriers, to fit on a support. */
    private static final List<Need> GREEDY = List.of(Need.COMMON_PILOTS, Need.PLAIN_DFT_PILOTS);

    private static final List<Need> ON_TAPS = List.of(Need.COMMON_PILOTS);

    public static final List<Algorithm> ALL = List.of(
            iterative("omp", 1, GREEDY, (problem, tolerance) -> new Omp(problem)),
            iterative("dsamp", 100, GREEDY, (problem, tolerance) -> new Dsamp(problem)),
            iterative("lasso", 200, List.of(), Lasso::new),
            amp("em-bg-amp", ON_TAPS, Amp.Kind.DELAY_INDEPENDENT),
            amp("amp-nnspl-fd", List.of(), Amp.Kind.FREQUENCY_NEIGHBOURS),
            amp("amp-nnspl-dd", ON_TAPS, Amp.Kind.DELAY_NEIGHBOURS),
            new Algorithm("ls", 1, List.of(), LeastSquares::new));

    private Baselines() {}

    private static Algorithm amp(String name, List<Need> needs, Amp.Kind kind) {
        return iterative(name, 50, needs, (problem, tolerance) -> new Amp(problem, tolerance, kind));
    }

    /** The maker is given the problem and the tolerance. */
    private static Algorithm iterative(
            String name, int usualIterations, List<Need> needs, BiFunction<Problem, Double, Recovery> maker) {
        return new Algorithm(
                name,
                usualIterations,
                needs,
                setup -> setup.share(Solver.class, () -> new RecoverySolver(setup, maker)));
    }
}
