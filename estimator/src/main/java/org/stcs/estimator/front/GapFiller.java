package org.stcs.estimator.front;

import java.util.Arrays;
import org.stcs.estimator.kernel.SampleKernels;
import org.stcs.estimator.link.Subcarriers;
import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Stage;
import org.stcs.estimator.solver.Training;

/** Wraps a solver that works on an even grid, and interpolates each slot onto the points of it that carry no pilot. */
public final class GapFiller extends Stage {
    private final SampleKernels kernels;
    private final int receivers;
    private final int gridSize;
    private final double pilotShare;
    /** Where on the grid each pilot lies, and each gap. */
    private final int[] pilotPlaces;

    private final int[] gapPlaces;
    /** For each gap, the share of the outputs that lie on it or nearest to it. */
    private final double[] gapWeights;

    private final Interpolator interpolator;
    private final Training filled;
    private final Snapshots slots;
    private final float[] scratch;

    private GapFiller(Setup setup, WorkingGrid grid, Solver solver) {
        super(solver);
        kernels = setup.kernels().samples();
        receivers = setup.receivers();
        gridSize = grid.size();
        pilotShare = grid.pilotShare();
        pilotPlaces = Arrays.stream(grid.pilots).map(grid::indexOf).toArray();
        int[] gaps = Arrays.stream(grid.positions)
                .filter(position -> Arrays.binarySearch(grid.pilots, position) < 0)
                .toArray();
        gapPlaces = Arrays.stream(gaps).map(grid::indexOf).toArray();
        Subcarriers subcarriers = setup.link().subcarriers();
        double[] weights = new double[gridSize];
        for (int output : subcarriers.outputs()) {
            long nearest = Math.round((double) (output - grid.positions[0]) / subcarriers.step());
            weights[(int) Math.max(0, Math.min(nearest, gridSize - 1))] += 1.0 / subcarriers.outputCount();
        }
        gapWeights =
                Arrays.stream(gapPlaces).mapToDouble(place -> weights[place]).toArray();
        interpolator = setup.share(
                Interpolator.class,
                () -> new Interpolator(setup.kernels(), grid.pilots, gaps, subcarriers.usualSpacing()));
        filled = setup.scratchBlock(setup.slotSize());
        slots = setup.share(Snapshots.class, () -> new Snapshots(setup.trainingLength() * receivers, 2));
        scratch = new float[setup.kernels().layout().lanes()];
    }

    /** The solver itself, if the grid has no gaps. */
    public static Solver around(Setup setup, WorkingGrid grid, Solver solver) {
        return grid.pilotShare() == 1 ? solver : new GapFiller(setup, grid, solver);
    }

    @Override
    public int lateSlots() {
        return 0;
    }

    @Override
    public void solve(Training training, float[] channel, Outcome outcome) {
        fill(training);
        solver.solve(filled, channel, outcome);
        outcome.noiseVariance /= pilotShare;
        double error = 0;
        for (int gap = 0; gap < gapWeights.length; gap++) {
            error += gapWeights[gap] * interpolator.error(gap);
        }
        outcome.predictedNmse = Math.min(outcome.predictedNmse + error, 1);
    }

    private void fill(Training training) {
        float[] grid = filled.observations;
        slots.values = grid;
        slots.count = 0;
        for (int row = 0; row < training.rows; row++) {
            filled.slots[row] = training.slots[row];
            for (int line = training.slots[row] * receivers; line < (training.slots[row] + 1) * receivers; line++) {
                int to = 2 * line * gridSize;
                slots.starts[slots.count++] = to;
                for (int pilot = 0, from = 2 * line * pilotPlaces.length;
                        pilot < pilotPlaces.length;
                        pilot++, from += 2) {
                    grid[to + 2 * pilotPlaces[pilot]] = training.observations[from];
                    grid[to + 2 * pilotPlaces[pilot] + 1] = training.observations[from + 1];
                }
            }
        }
        interpolator.interpolate(slots, pilotPlaces, 0, slots, gapPlaces);
        double energy = 0;
        for (int line = 0; line < slots.count; line++) {
            energy += kernels.energy(grid, slots.starts[line], 2 * gridSize, scratch);
        }
        filled.block = training.block;
        filled.rows = training.rows;
        filled.power = energy / slots.count / gridSize;
    }
}
