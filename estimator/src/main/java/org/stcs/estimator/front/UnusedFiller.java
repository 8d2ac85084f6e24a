package org.stcs.estimator.front;

import org.stcs.estimator.kernel.SampleKernels;
import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Stage;
import org.stcs.estimator.solver.Training;

/**
 * Interpolates onto the subcarriers that are not in use. With common pilots it fills the slots, so that the solver sees no gap.
 * Where pilots differ by subcarrier the slots cannot be interpolated, and it fills the estimate.
 */
public final class UnusedFiller extends Stage {
    private final SubcarrierFiller filler;
    private final SampleKernels kernels;
    private final float[] scratch;
    private final boolean common;
    private final boolean alwaysFills;
    private final int receivers;
    private final int lineFloats;
    private final Training filled;
    private final Snapshots snapshots;

    private UnusedFiller(Setup setup, Solver solver) {
        super(solver);
        filler = setup.share(
                SubcarrierFiller.class, () -> new SubcarrierFiller(setup.link().subcarriers()));
        kernels = setup.kernels().samples();
        scratch = new float[setup.kernels().layout().lanes()];
        common = setup.hasCommonPilots();
        alwaysFills = setup.link().subcarriers().unusedCount() > 0;
        receivers = setup.receivers();
        lineFloats = 2 * setup.link().subcarriers().count();
        filled = setup.scratchBlock(common ? receivers * lineFloats / 2 : 0);
        snapshots = setup.share(
                Snapshots.class,
                () -> common
                        ? new Snapshots(setup.trainingLength() * receivers, 2)
                        : Snapshots.byAntenna(receivers, setup.subcarriers(), setup.antennas()));
    }

    public static Solver around(Setup setup, Solver solver) {
        return setup.link().subcarriers().count() > 1 ? new UnusedFiller(setup, solver) : solver;
    }

    @Override
    public int lateSlots() {
        return alwaysFills ? 0 : super.lateSlots();
    }

    @Override
    public void solve(Training training, float[] channel, Outcome outcome) {
        if (!training.hasUnused()) {
            solver.solve(training, channel, outcome);
            return;
        }
        double missed = common ? fillSlots(training) : 0;
        solver.solve(common ? filled : training, channel, outcome);
        if (!common) {
            snapshots.values = channel;
            missed = filler.fill(snapshots, training.unused);
        }
        outcome.predictedNmse = Math.min(outcome.predictedNmse + missed, 1);
    }

    private double fillSlots(Training training) {
        boolean[] none = filled.unused;
        filled.describeAs(training);
        filled.unused = none;
        System.arraycopy(training.observations, 0, filled.observations, 0, filled.observations.length);
        snapshots.values = filled.observations;
        snapshots.count = training.rows * receivers;
        for (int line = 0; line < snapshots.count; line++) {
            snapshots.starts[line] = lineFloats * (training.slots[line / receivers] * receivers + line % receivers);
        }
        double missed = filler.fill(snapshots, training.unused);
        double energy = 0;
        for (int line = 0; line < snapshots.count; line++) {
            energy += kernels.energy(filled.observations, snapshots.starts[line], lineFloats, scratch);
        }
        filled.samples = snapshots.count * lineFloats / 2;
        filled.power = energy / filled.samples;
        return missed;
    }
}
