package org.stcs.estimator.impairment;

import org.stcs.estimator.solver.Guide;
import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Training;

/**
 * Wraps a solver so that it sees neither a carrier offset nor a jump in timing. The model is
 * {@code y[m] = exp(2 pi j offset m) X[m] h + noise}, with {@code m} counted from the block's first slot.
 */
public final class OffsetRemover implements Solver {
    private static final int MAX_PASSES = 4;

    private final Solver solver;
    private final Guide guide;
    private final Rotator rotator;
    private final CarrierSearch search;
    private final CarrierTracker carrier;
    private final TimingTracker timing;
    private final double[] agreement;

    /** {@code guide} judges the offset. It is the solver itself, if that can. */
    public OffsetRemover(Setup setup, Solver solver, Guide guide) {
        this.solver = solver;
        this.guide = guide;
        int trainingLength = setup.pattern().trainingLength();
        rotator = new Rotator(setup.kernels(), setup.pattern().antennas(), setup.subcarriers(), trainingLength);
        search = new CarrierSearch(setup.kernels(), setup.pattern().copy(), setup.subcarriers());
        carrier = new CarrierTracker(trainingLength);
        timing = new TimingTracker(setup.kernels(), setup.subcarriers(), trainingLength);
        agreement = new double[2 * trainingLength];
    }

    @Override
    public void solve(Training training, float[] channel, Outcome outcome) {
        timing.follow(training);
        carrier.nextBlock();
        acquire(training);
        refine(training, outcome);
        if (solver == guide) {
            guide.write(channel);
            rotator.restore(channel, timing.delay());
        } else {
            solver.solve(rotator.remove(training, carrier.offset(), 0), channel, outcome);
        }
        outcome.carrierOffset = carrier.offset();
    }

    /** Loads the block with the offsets of the last one, and searches if the guide does not know it then. */
    private void acquire(Training training) {
        boolean familiar = load(training);
        if (search.isDue(training, familiar) && search.findsAnother(training, carrier.offset())) {
            carrier.jumpTo(search.offset());
            familiar = load(training);
        }
        // With no state to keep, the receiver's own timing is as good as any.
        if (!familiar && guide.needsSteadyTiming()) {
            boolean shifted = timing.delay() != 0;
            timing.startFrom(training);
            if (shifted) {
                load(training);
            }
        }
    }

    /** Solves, and solves again for as long as a better offset would show in the estimate. */
    private void refine(Training training, Outcome outcome) {
        guide.converge(outcome);
        boolean warm = outcome.warm;
        int iterations = outcome.iterations;
        for (int pass = 1; pass < MAX_PASSES; pass++) {
            guide.agreement(agreement);
            if (!carrier.revise(training, agreement, outcome.predictedNmse)) {
                break;
            }
            load(training);
            guide.converge(outcome);
            iterations = Math.max(iterations, outcome.iterations);
        }
        outcome.warm = warm;
        outcome.iterations = iterations;
    }

    private boolean load(Training training) {
        return guide.load(rotator.remove(training, carrier.offset(), timing.delay()));
    }

    @Override
    public void forget() {
        solver.forget();
        guide.forget();
        search.forget();
        carrier.jumpTo(0);
        timing.forget();
    }
}
