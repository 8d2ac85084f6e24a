package org.stcs.estimator;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.stcs.estimator.front.Descrambler;
import org.stcs.estimator.front.GapFiller;
import org.stcs.estimator.front.OffsetRemover;
import org.stcs.estimator.front.OutputMapper;
import org.stcs.estimator.front.WorkingGrid;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.link.Scrambling;
import org.stcs.estimator.prediction.Predictor;
import org.stcs.estimator.quality.CrossCheck;
import org.stcs.estimator.solver.Algorithm;
import org.stcs.estimator.solver.Budget;
import org.stcs.estimator.solver.Guide;
import org.stcs.estimator.solver.Need;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Variant;
import org.stcs.estimator.support.Structure;
import org.stcs.estimator.turbo.TurboAlgorithms;

/** Puts together the solver that a link and its settings call for. */
final class Solvers {
    private Solvers() {}

    /** A block passes the stages from the last line up, and its estimate comes back down. */
    static Solver of(Link link, EstimatorSettings settings, Kernels kernels) {
        check(link, settings);
        LinkModel model = Scrambling.removedFrom(link.model());
        WorkingGrid grid = new WorkingGrid(model);
        Setup setup = new Setup(
                kernels,
                model,
                grid.size(),
                link.noiseVariance().orElse(Double.POSITIVE_INFINITY) * grid.pilotShare(),
                settings.maxIterations(),
                settings.tolerance(),
                settings.variant());
        Function<Setup, Solver> factory = settings.chosenAlgorithm().factory();
        Solver algorithm = factory.apply(setup);
        Solver solver = settings.offsetCorrection() ? withoutOffsets(setup, algorithm) : algorithm;
        if (algorithm instanceof Guide turbo && !turbo.checksItself() && CrossCheck.isNeeded(setup)) {
            Variant unhurried = setup.variant().withBudget(Budget.UNLIMITED);
            solver = new CrossCheck(
                    setup,
                    solver,
                    factory.apply(setup.withLimits(setup.maxIterations(), setup.tolerance(), unhurried)));
        }
        solver = OutputMapper.around(setup, grid, GapFiller.around(setup, grid, solver));
        Optional<Scrambling> scrambling = Scrambling.of(link.model());
        solver = scrambling.isPresent() ? new Descrambler(scrambling.get(), solver) : solver;
        return settings.horizon() == 0
                ? solver
                : new Predictor(kernels, link.channelSize(), settings.horizon(), solver);
    }

    /** An offset is judged by a prediction of each slot that does not lean on it, which only the turbo loop makes. */
    private static Solver withoutOffsets(Setup setup, Solver algorithm) {
        if (!OffsetRemover.canServe(setup.link())) {
            return algorithm;
        }
        EstimatorSettings usual = EstimatorSettings.defaults();
        Guide guide = algorithm instanceof Guide own
                ? own
                : TurboAlgorithms.newGuide(
                        setup.withLimits(usual.maxIterations(), usual.tolerance(), Variant.USUAL), Structure.DELAY);
        return new OffsetRemover(setup, algorithm, guide);
    }

    static void check(Link link, EstimatorSettings settings) {
        Algorithm algorithm = settings.chosenAlgorithm();
        Optional<Need> unmet = algorithm.unmetNeed(link.model());
        if (unmet.isPresent()) {
            String others = EstimatorSettings.ALGORITHMS.stream()
                    .filter(other -> other.unmetNeed(link.model()).isEmpty())
                    .map(Algorithm::name)
                    .collect(Collectors.joining(", "));
            throw new IllegalArgumentException(
                    algorithm.name() + " needs " + unmet.get().text() + "; for this link, choose one of " + others);
        }
        Variant variant = settings.variant();
        require(
                !variant.printedForm() || !link.pilotsPerSubcarrier() || !algorithm.equals(TurboAlgorithms.STCS_DS),
                "the printed form of stcs-ds needs the same pilots on all subcarriers; choose stcs-fs or turbo-cs");
        require(
                !variant.knownNoise() || link.noiseVariance().isPresent(),
                "the noise is to be taken as known, but the link has no noise_variance");
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
