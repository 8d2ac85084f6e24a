package org.stcs.estimator.front;

import java.util.stream.IntStream;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.operator.Coverage;
import org.stcs.estimator.solver.Guide;
import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Schedule;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.SlotErrors;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Training;

/**
 * Wraps a solver so that it sees no carrier offset, jump in timing or common phase noise. The model is
 * {@code y[m] = exp(2 pi j offset m) X[m] h + noise}, with {@code m} counted from the block's first slot.
 */
public final class OffsetRemover implements Solver {
    private static final int MAX_PASSES = 4;
    private static final int MAX_PHASE_PASSES = 6;
    private static final double WORSE = 1.4;

    /** A wrong offset does not let the guide predict this share of the signal, so there is no need to search. */
    private static final double CONVINCING_SHARE = 0.75;

    private final Solver solver;
    private final Guide guide;
    private final Rotator rotator;
    private final CarrierSearch search;
    private final CarrierTracker carrier;
    private final TimingTracker timing;
    private final double[] agreement;
    private final PhaseNoise phase;
    private final SlotErrors errors;
    private final Schedule phaseTests = new Schedule(1);
    private double lastNmse;

    /** Whether the carried state is likely to fit: the last block was the first, or started warm. */
    private boolean promising;

    private boolean first = true;

    /** Whether a search moved the last block's offset. */
    private boolean wasAstray;

    /** {@code guide} judges the offset. It is the solver itself, if that can. */
    public OffsetRemover(Setup setup, Solver solver, Guide guide) {
        this.solver = solver;
        this.guide = guide;
        rotator = setup.share(Rotator.class, () -> new Rotator(setup));
        search = new CarrierSearch(setup);
        carrier = new CarrierTracker(setup.trainingLength());
        timing = new TimingTracker(setup);
        phase = new PhaseNoise(setup, setup.subcarriers());
        errors = setup.share(SlotErrors.class, () -> new SlotErrors(setup.trainingLength()));
        agreement = setup.share(double[].class, () -> new double[2 * setup.trainingLength()]);
    }

    /** With some pilots an offset looks like another channel, and removing one would bend the estimate towards sparsity. */
    public static boolean canServe(LinkModel link) {
        return link.hasDftPilots()
                || IntStream.range(0, link.table().patterns())
                        .allMatch(pattern -> Coverage.of(link, pattern).separatesOffset());
    }

    @Override
    public void solve(Training training, float[] channel, Outcome outcome) {
        if (guide.needsSteadyTiming()) {
            timing.follow(training);
        }
        carrier.nextBlock();
        phase.nextBlock();
        boolean familiar = load(training);
        // A search costs a third of a cold start, so it comes first only where it is likely to save one.
        boolean searchFirst = (promising || wasAstray) && search.isDue(training, familiar);
        wasAstray = searchFirst && jumps(training);
        if (wasAstray) {
            familiar = load(training);
        }
        converge(training, familiar, outcome);
        if (guide.explainedShare() > CONVINCING_SHARE) {
            search.confirm();
        } else if (!searchFirst && search.isDue(training, familiar) && jumps(training)) {
            wasAstray = true;
            guide.forget();
            converge(training, load(training), outcome);
        }
        promising = first || outcome.warm;
        first = false;
        refine(training, outcome);
        removePhaseNoise(training, outcome);
        if (solver == guide) {
            guide.write(channel);
            rotator.restore(channel, training.awaited == 0 ? timing.delay() : 0);
        } else {
            solver.solve(rotator.remove(phase.remove(training), carrier.offset(), 0), channel, outcome);
        }
        outcome.details.faults.phaseVariance = phase.restore(training.rows, channel);
        outcome.carrierOffset = carrier.offset();
    }

    @Override
    public int lateSlots() {
        return solver.lateSlots();
    }

    @Override
    public boolean complete(Training whole, boolean displaced, float[] channel, Outcome outcome) {
        boolean completed =
                guide.complete(rotator.remove(whole, carrier.offset(), timing.delay()), displaced, channel, outcome);
        rotator.restore(channel, completed ? timing.delay() : 0);
        return completed;
    }

    @Override
    public void warmCaches(Training leading, float[] channel) {
        guide.warmCaches(leading, channel);
    }

    private boolean jumps(Training training) {
        boolean found = search.findsAnother(training, carrier.offset());
        if (found) {
            carrier.jumpTo(search.offset());
        }
        return found;
    }

    private void converge(Training training, boolean familiar, Outcome outcome) {
        // With no state to keep, the receiver's own timing is as good as any.
        if (!familiar && guide.needsSteadyTiming()) {
            boolean shifted = timing.delay() != 0;
            timing.startFrom(training);
            if (shifted) {
                load(training);
            }
        }
        guide.converge(false, outcome);
    }

    /** Solves again for as long as a better offset would show in the estimate. */
    private void refine(Training training, Outcome outcome) {
        boolean warm = outcome.warm;
        int iterations = outcome.iterations;
        for (int pass = 1; pass < MAX_PASSES; pass++) {
            guide.agreement(agreement);
            if (!carrier.revise(training, agreement, outcome.predictedNmse)) {
                break;
            }
            load(training);
            guide.converge(true, outcome);
            iterations = Math.max(iterations, outcome.iterations);
        }
        outcome.warm = warm;
        outcome.iterations = iterations;
    }

    private void removePhaseNoise(Training training, Outcome outcome) {
        phaseTests.nextBlock();
        // Phase noise that has just begun shows as a worse estimate.
        boolean worse = outcome.predictedNmse > WORSE * lastNmse;
        lastNmse = outcome.predictedNmse;
        if (!phaseTests.isDue() && !worse && outcome.details.faults.gainStepDb == 0) {
            return;
        }
        boolean warm = outcome.warm;
        int iterations = outcome.iterations;
        for (int pass = 0; pass < MAX_PHASE_PASSES; pass++) {
            errors.clear();
            guide.addSlotErrors(errors);
            if (!phase.revise(training, errors, outcome.details.faults, phaseTests.isDue())) {
                break;
            }
            if (training.awaited > 0) {
                // A block with phase noise will be solved whole.
                break;
            }
            load(training);
            guide.converge(true, outcome);
            iterations = Math.max(iterations, outcome.iterations);
        }
        outcome.warm = warm;
        outcome.iterations = iterations;
        phaseTests.tested(phase.isActive());
    }

    private boolean load(Training training) {
        return guide.load(rotator.remove(phase.remove(training), carrier.offset(), timing.delay()));
    }

    @Override
    public void learn() {
        solver.learn();
        guide.learn();
    }

    @Override
    public void forget() {
        solver.forget();
        guide.forget();
        search.forget();
        carrier.jumpTo(0);
        timing.forget();
        phaseTests.forget();
        phase.forget();
        promising = false;
        first = true;
        wasAstray = false;
    }
}
