package org.stcs.estimator;

import java.util.Optional;
import org.stcs.estimator.baseline.Baselines;
import org.stcs.estimator.impairment.OffsetRemover;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.prediction.Predictor;
import org.stcs.estimator.solver.Budget;
import org.stcs.estimator.solver.Guide;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Variant;
import org.stcs.estimator.support.Structure;
import org.stcs.estimator.trust.CrossCheck;
import org.stcs.estimator.turbo.TurboAlgorithms;

/** Puts together the solver that a link and its settings call for. */
final class Solvers {
    private Solvers() {}

    static Solver of(Link link, EstimatorSettings settings, Kernels kernels) {
        check(link, settings);
        Setup setup = setup(link, settings, kernels);
        Solver solver = corrected(link, settings, setup);
        if (TurboAlgorithms.structureOf(settings.algorithm()).isPresent() && CrossCheck.isNeeded(setup)) {
            EstimatorSettings unhurried =
                    settings.withVariant(settings.variant().withBudget(Budget.UNLIMITED));
            solver = new CrossCheck(
                    setup, solver, settings.chosenAlgorithm().factory().apply(setup(link, unhurried, kernels)));
        }
        return settings.horizon() == 0 ? solver : new Predictor(setup, settings.horizon(), solver);
    }

    private static Solver corrected(Link link, EstimatorSettings settings, Setup setup) {
        Solver solver = settings.chosenAlgorithm().factory().apply(setup);
        if (!settings.offsetCorrection()) {
            return solver;
        }
        Guide guide = solver instanceof Guide own
                ? own
                : TurboAlgorithms.newGuide(setup(link, EstimatorSettings.defaults(), setup.kernels()), Structure.DELAY);
        return new OffsetRemover(setup, solver, guide);
    }

    static void check(Link link, EstimatorSettings settings) {
        String name = settings.algorithm();
        Optional<Structure> structure = TurboAlgorithms.structureOf(name);
        Variant variant = settings.variant();
        require(
                link.model().hasDftPilots()
                        && link.receiveAntennas() == 1
                        && link.polarisations() == 1
                        && !link.model().subcarriers().hasOwnOutputs()
                        && !link.model().subcarriers().hasOwnPositions(),
                name + " cannot take this link");
        require(
                !link.pilotsPerSubcarrier()
                        || !structure.map(Structure::inDelay).orElse(true),
                name
                        + " needs the same pilots on all subcarriers; with pilots_per_subcarrier, choose stcs-fs or turbo-cs");
        require(
                link.calibration().isEmpty() || !Baselines.UNCALIBRATED.contains(name),
                name + " cannot apply the link's calibration; choose another algorithm");
        require(
                !variant.knownNoise() || link.noiseVariance().isPresent(),
                "the noise is to be taken as known, but the link has no noise_variance");
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    private static Setup setup(Link link, EstimatorSettings settings, Kernels kernels) {
        return new Setup(
                kernels,
                link.model().newPattern(),
                link.subcarriers(),
                link.noiseVariance().orElse(Double.POSITIVE_INFINITY),
                settings.maxIterations(),
                settings.tolerance(),
                settings.variant());
    }
}
