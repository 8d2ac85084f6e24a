package org.stcs.estimator.front;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.link.Subcarriers;
import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Stage;
import org.stcs.estimator.solver.Training;

/**
 * Wraps a solver, and restates its estimate as the link asks: on the output subcarriers in their order, and without the
 * pilots' power. Outputs that the solver did not work on are interpolated from its estimate.
 */
public final class OutputMapper extends Stage {
    /** Most of an estimate's error has the paths' own delays. At least this share is taken to be spread over all. */
    private static final double WHITE_SHARE = 0.1;

    private final int antennas;
    private final int receivers;
    private final int gridSize;
    private final float gain;
    /** For each output, its place on the grid, or a negative number. */
    private final int[] places;
    /** The outputs that are not on the grid, and every place on it. */
    private final int[] between;

    private final int[] everyPlace;
    private final @Nullable Interpolator interpolator;
    private final Snapshots onGrid;
    private final Snapshots onOutputs;

    private OutputMapper(Setup setup, WorkingGrid grid, Solver solver) {
        super(solver);
        antennas = setup.antennas();
        receivers = setup.receivers();
        gridSize = grid.size();
        gain = (float) (1 / Math.sqrt(setup.link().pilotPower()));
        Subcarriers subcarriers = setup.link().subcarriers();
        int[] outputs = subcarriers.outputs();
        places = Arrays.stream(outputs).map(grid::indexOf).toArray();
        between = IntStream.range(0, outputs.length)
                .filter(output -> places[output] < 0)
                .toArray();
        everyPlace = IntStream.range(0, gridSize).toArray();
        int[] targets = Arrays.stream(between).map(output -> outputs[output]).toArray();
        interpolator = between.length == 0
                ? null
                : setup.share(
                        Interpolator.class,
                        () -> new Interpolator(setup.kernels(), grid.positions, targets, subcarriers.usualSpacing()));
        onGrid = Snapshots.byAntenna(receivers, gridSize, antennas);
        onGrid.values = setup.share(float[].class, setup::newChannel);
        onOutputs = Snapshots.byAntenna(receivers, outputs.length, antennas);
    }

    /** The solver itself, if its estimate is already as the link asks. */
    public static Solver around(Setup setup, WorkingGrid grid, Solver solver) {
        boolean same = Arrays.equals(grid.positions, setup.link().subcarriers().outputs());
        return same && setup.link().pilotPower() == 1 ? solver : new OutputMapper(setup, grid, solver);
    }

    @Override
    public int lateSlots() {
        return 0;
    }

    @Override
    public void solve(Training training, float[] channel, Outcome outcome) {
        float[] estimate = onGrid.values;
        solver.solve(training, estimate, outcome);
        for (int at = 0; at < estimate.length; at++) {
            estimate[at] *= gain;
        }
        int row = 2 * antennas;
        for (int receiver = 0; receiver < receivers; receiver++) {
            for (int output = 0; output < places.length; output++) {
                if (places[output] >= 0) {
                    int from = (receiver * gridSize + places[output]) * row;
                    System.arraycopy(estimate, from, channel, (receiver * places.length + output) * row, row);
                }
            }
        }
        if (interpolator != null) {
            onOutputs.values = channel;
            interpolator.interpolate(onGrid, everyPlace, WHITE_SHARE * outcome.predictedNmse, onOutputs, between);
            double error = 0;
            for (int target = 0; target < between.length; target++) {
                error += interpolator.error(target) / places.length;
            }
            outcome.predictedNmse = Math.min(outcome.predictedNmse + error, 1);
        }
    }
}
