package org.stcs.estimator;

import java.util.Optional;
import java.util.stream.Collectors;
import org.stcs.estimator.front.WorkingGrid;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.link.Scrambling;
import org.stcs.estimator.repair.ConjugateCheck;
import org.stcs.estimator.repair.FrontStage;
import org.stcs.estimator.solver.Algorithm;
import org.stcs.estimator.solver.Need;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Timing;
import org.stcs.estimator.solver.Variant;
import org.stcs.estimator.solver.Workspace;
import org.stcs.estimator.stages.Stages;
import org.stcs.estimator.turbo.TurboAlgorithms;

/** Puts together the solver that a link and its settings call for. */
final class Solvers {
    private Solvers() {}

    static Solver of(Link link, EstimatorSettings settings, Kernels kernels, Workspace workspace) {
        check(link, settings);
        LinkModel model = Scrambling.removedFrom(link.model());
        WorkingGrid grid = new WorkingGrid(model);
        Setup setup = new Setup(
                kernels,
                model,
                grid.size(),
                new Timing(link.blockPeriod(), settings.horizon(), settings.offsetCorrection()),
                link.noiseVariance().orElse(Double.POSITIVE_INFINITY) * grid.pilotShare(),
                settings.maxIterations(),
                settings.tolerance(),
                settings.variant(),
                workspace);
        Algorithm algorithm = settings.chosenAlgorithm();
        Solver solver = algorithm.servesWholeLink()
                ? algorithm.factory().apply(setup)
                : Stages.around(setup, algorithm.factory());
        return FrontStage.around(link.model(), setup, ConjugateCheck.around(setup, solver));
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
