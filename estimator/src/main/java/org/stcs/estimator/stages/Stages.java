package org.stcs.estimator.stages;

import java.util.function.Function;
import org.stcs.estimator.front.GapFiller;
import org.stcs.estimator.front.OffsetRemover;
import org.stcs.estimator.front.OutputMapper;
import org.stcs.estimator.front.UnusedFiller;
import org.stcs.estimator.front.WorkingGrid;
import org.stcs.estimator.prediction.Predictor;
import org.stcs.estimator.quality.CrossCheck;
import org.stcs.estimator.quality.MotionCheck;
import org.stcs.estimator.quality.NoSparsityCheck;
import org.stcs.estimator.solver.Budget;
import org.stcs.estimator.solver.Guide;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Variant;
import org.stcs.estimator.support.Structure;
import org.stcs.estimator.turbo.TurboAlgorithms;

/** Makes an algorithm that knows only frozen blocks on an even grid serve a whole link. */
public final class Stages {
    private Stages() {}

    /** A block passes the stages from the last line up, and its estimate comes back down. */
    public static Solver around(Setup setup, Function<Setup, Solver> factory) {
        Solver algorithm = factory.apply(setup);
        Solver solver = setup.timing().offsetCorrection() ? withoutOffsets(setup, algorithm) : algorithm;
        if (algorithm instanceof Guide turbo && !turbo.checksItself() && CrossCheck.isNeeded(setup)) {
            Variant unhurried = setup.variant().withBudget(Budget.UNLIMITED);
            solver = new CrossCheck(
                    setup,
                    solver,
                    setup.share(
                            Solver.class,
                            () -> factory.apply(
                                    setup.withLimits(setup.maxIterations(), setup.tolerance(), unhurried))));
        }
        solver = algorithm instanceof Guide && setup.variant().rating() ? new NoSparsityCheck(setup, solver) : solver;
        solver = OffsetRemover.canServe(setup.link()) ? new MotionCheck(setup, solver) : solver;
        WorkingGrid grid = new WorkingGrid(setup.link());
        solver = OutputMapper.around(setup, grid, UnusedFiller.around(setup, GapFiller.around(setup, grid, solver)));
        int channelSize = setup.receivers() * setup.link().subcarriers().outputCount() * setup.antennas();
        int horizon = setup.timing().horizon();
        return horizon == 0 ? solver : new Predictor(setup.kernels(), channelSize, horizon, solver);
    }

    /** An offset is judged by a prediction of each slot that does not lean on it, which only the turbo loop makes. */
    private static Solver withoutOffsets(Setup setup, Solver algorithm) {
        if (!OffsetRemover.canServe(setup.link())) {
            return algorithm;
        }
        Guide guide = algorithm instanceof Guide own
                ? own
                : TurboAlgorithms.newGuide(TurboAlgorithms.usual(setup), Structure.DELAY);
        return new OffsetRemover(setup, algorithm, guide);
    }
}
