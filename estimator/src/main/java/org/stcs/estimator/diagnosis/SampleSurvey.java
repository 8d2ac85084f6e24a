package org.stcs.estimator.diagnosis;

import java.util.List;
import java.util.stream.Stream;
import org.stcs.estimator.Link;
import org.stcs.estimator.front.SlotSelector;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.link.Scrambling;
import org.stcs.estimator.repair.FrontStage;
import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Solver;

/** The findings about one stream that need no estimate. It runs the front stage with no algorithm behind it. */
public final class SampleSurvey {
    private final SlotSelector selector;
    private final Solver front;
    private final Outcome outcome = new Outcome();
    private final FaultTally tally;
    private final KeptBlock kept;

    public SampleSurvey(Link link) {
        // The scalar kernels need no warm-up.
        selector = new SlotSelector(Kernels.scalar(), link.model());
        Setup setup = Setup.front(Kernels.scalar(), Scrambling.removedFrom(link.model()));
        front = FrontStage.around(link.model(), setup, (training, channel, ignored) -> {});
        tally = new FaultTally(link);
        kept = new KeptBlock(link.model());
    }

    /** Takes the next block. The observations are complex, shape (M, R, P). */
    public void add(long block, float[] observations, boolean[] received) {
        if (kept.rows < received.length) {
            kept.keep(block, observations, received, 0, false);
        }
        outcome.details.clear();
        if (selector.load(block, observations, received, outcome.details.faults)) {
            front.solve(selector.training, new float[0], outcome);
            front.learn();
        }
        tally.add(outcome.details);
    }

    public List<Finding> findings() {
        return ByteOrder.of(kept)
                .map(List::of)
                .orElseGet(() -> Stream.concat(
                                SubcarrierOrder.of(kept, tally.badPositions(0)).stream(), tally.ofSamples().stream())
                        .toList());
    }
}
