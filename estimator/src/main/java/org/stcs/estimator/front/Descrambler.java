package org.stcs.estimator.front;

import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.link.PilotTable;
import org.stcs.estimator.link.Scrambling;
import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Stage;
import org.stcs.estimator.solver.Training;

/** Wraps a solver for the common link of a {@link Scrambling}, and takes the phases out of each block for it. */
public final class Descrambler extends Stage {
    private final LinkModel link;
    private final PilotTable table;
    private final float[] phases;
    private final Training plain;

    public Descrambler(Setup setup, Scrambling scrambling, Solver solver) {
        super(solver);
        link = scrambling.common;
        table = link.table();
        phases = scrambling.phases;
        plain = setup.scratchBlock(link.slotSize());
    }

    @Override
    public int lateSlots() {
        return 0;
    }

    @Override
    public void solve(Training training, float[] channel, Outcome outcome) {
        int run = 2 * link.subcarriers().count();
        int firstSlot = table.patternOf(training.block) * link.trainingLength();
        for (int row = 0; row < training.rows; row++) {
            int slot = training.slots[row];
            for (int receiver = 0; receiver < link.receivers(); receiver++) {
                divide(
                        training.observations,
                        (slot * link.receivers() + receiver) * run,
                        (firstSlot + slot) * run,
                        run);
            }
        }
        plain.describeAs(training);
        solver.solve(plain, channel, outcome);
    }

    private void divide(float[] observations, int from, int phasesFrom, int floats) {
        for (int at = 0; at < floats; at += 2) {
            float cos = phases[phasesFrom + at];
            float sin = phases[phasesFrom + at + 1];
            plain.observations[from + at] = observations[from + at] * cos + observations[from + at + 1] * sin;
            plain.observations[from + at + 1] = observations[from + at + 1] * cos - observations[from + at] * sin;
        }
    }
}
