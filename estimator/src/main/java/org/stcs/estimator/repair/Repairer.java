package org.stcs.estimator.repair;

import org.jspecify.annotations.Nullable;
import org.stcs.estimator.kernel.SampleKernels;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.link.PilotTable;
import org.stcs.estimator.solver.Faults;
import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Schedule;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Stage;
import org.stcs.estimator.solver.Training;

/**
 * Hands a solver each block without its bad subcarriers and slots, steps in gain and drift of the sample clock. A clean block
 * passes untouched. The solver finds the subcarriers that were left out marked as unused.
 */
public final class Repairer extends Stage {
    private final LinkModel link;
    private final @Nullable PilotTable table;
    private final SampleKernels kernels;
    private final FaultScreen screening;
    private final FaultDetector detector;
    private final ClockDrift.History drift = new ClockDrift.History();
    private final Schedule schedule = new Schedule(0);
    private final Training repaired;
    private final Faults unreported = new Faults();
    private final float[] scratch;

    /** A block that is due to be examined once its estimate has been published. It has no rows if there is none. */
    private Training waiting;

    private final Training none = new Training(0);

    public Repairer(Setup setup, Solver solver) {
        super(solver);
        link = setup.link();
        kernels = setup.kernels().samples();
        table = setup.hasCommonPilots() || link.hasDftPilots() ? null : link.table();
        screening = setup.share(FaultScreen.class, () -> new FaultScreen(setup));
        detector = setup.share(FaultDetector.class, () -> new FaultDetector(setup));
        repaired = setup.scratchBlock(link.slotSize());
        scratch = new float[setup.kernels().layout().lanes()];
        waiting = none;
    }

    @Override
    public void solve(Training training, float[] channel, Outcome outcome) {
        schedule.nextBlock();
        // The screening cannot see a clock drift, and the test for one costs as much as all the other tests.
        boolean inFull = schedule.isAlert();
        boolean changed = (inFull || screening.isSuspect(training))
                && detector.examine(training, inFull ? drift : null, outcome.details.faults);
        if (inFull || changed) {
            schedule.tested(changed);
        }
        waiting = schedule.isDue() && !inFull && !changed ? training : none;
        if (changed) {
            takeRepairs(training);
        }
        Training used = changed && repaired.power > 0 ? repaired : training;
        outcome.details.repairedPower = used.power;
        solver.solve(used, channel, outcome);
    }

    private void takeRepairs(Training training) {
        WorkingBlock block = detector.block;
        block.write(repaired);
        repaired.block = training.block;
        repaired.awaited = training.awaited;
        double energy = 0;
        repaired.samples = 0;
        for (int row = 0; row < repaired.rows; row++) {
            int slot = repaired.slots[row];
            energy += kernels.energy(repaired.observations, slot * block.slotFloats(), block.slotFloats(), scratch);
            for (int rank = 0; rank < block.subcarriers; rank++) {
                repaired.samples += !repaired.isUnused(rank) && isSent(slot, rank) ? block.receivers : 0;
            }
        }
        repaired.power = energy / repaired.samples;
    }

    private boolean isSent(int slot, int rank) {
        return table == null
                || table.isSent(
                        table.patternOf(repaired.block),
                        slot,
                        link.subcarriers().indexOfRank(rank));
    }

    /** A fault that is too weak for the screening is found here, and repaired from the next block on. */
    @Override
    public void learn() {
        super.learn();
        if (waiting.rows > 0) {
            unreported.clear();
            schedule.tested(detector.examine(waiting, drift, unreported));
            waiting = none;
        }
    }

    @Override
    public void forget() {
        super.forget();
        schedule.forget();
        drift.forget();
        waiting = none;
    }
}
