package org.stcs.estimator.quality;

import java.util.Arrays;
import org.stcs.estimator.operator.AntennaPilots;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.tile.Tile;

/** Measures an estimate's residual on the held-out slots. */
final class HeldOutResidual {
    private final AntennaPilots pilots;
    private final int lanes;
    private final int subcarriers;
    private final int slotSize;
    private final int trainingLength;
    private final Tile antennaTile;
    private final Tile slotTile;

    public HeldOutResidual(Setup setup, AntennaPilots pilots) {
        this.pilots = pilots;
        lanes = setup.kernels().layout().lanes();
        subcarriers = setup.subcarriers();
        slotSize = setup.slotSize();
        trainingLength = setup.trainingLength();
        antennaTile = new Tile(setup.kernels(), pilots.antennas);
        slotTile = new Tile(setup.kernels(), trainingLength);
    }

    public double[] newMisfit() {
        return new double[2 * Split.mostHeldOut(trainingLength) * slotSize];
    }

    /** {@code gain (y - X h)} on the held-out slots, and zeros after them. The pilots must have selected the split. */
    public void measure(float[] channel, Split split, double gain, double[] misfit) {
        Arrays.fill(misfit, 0);
        for (int receiver = 0; receiver < slotSize; receiver += subcarriers) {
            for (int first = 0; first < subcarriers; first += lanes) {
                int used = Math.min(lanes, subcarriers - first);
                for (int lane = 0; lane < lanes; lane++) {
                    loadLane(channel, receiver + first + Math.min(lane, used - 1), (float) gain, lane);
                }
                pilots.observe(antennaTile, first / lanes, split.rows, slotTile);
                subtract(split, receiver + first, used, gain, misfit);
            }
        }
    }

    private void loadLane(float[] channel, int column, float gain, int lane) {
        for (int antenna = 0, from = 2 * pilots.antennas * column; antenna < pilots.antennas; antenna++, from += 2) {
            antennaTile.set(antenna, lane, gain * channel[from], gain * channel[from + 1]);
        }
    }

    private void subtract(Split split, int firstColumn, int used, double gain, double[] misfit) {
        for (int row = split.fitted.rows; row < split.rows; row++) {
            for (int lane = 0; lane < used; lane++) {
                int from = 2 * (split.slots[row] * slotSize + firstColumn + lane);
                int to = 2 * ((row - split.fitted.rows) * slotSize + firstColumn + lane);
                misfit[to] = gain * split.fitted.observations[from] - slotTile.real(row, lane);
                misfit[to + 1] = gain * split.fitted.observations[from + 1] - slotTile.imaginary(row, lane);
            }
        }
    }

    /**
     * The NMSE that a residual implies. Held-out slots show the error in the directions that the fitted pilots did not
     * measure. In the measured directions it is at most the noise. Powers are in the residual's units.
     */
    double nmse(double[] misfit, Split split, double noise, double power) {
        double unseen = Math.max(dot(misfit, misfit) / (split.heldOut() * slotSize) - noise, 0);
        double seenShare = (double) split.fitted.rows / pilots.antennas;
        double error = (1 - seenShare) * unseen + seenShare * unseen * noise / (unseen + noise);
        return error / Math.max(power - noise, error / 2);
    }

    public static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int at = 0; at < first.length; at++) {
            sum += first[at] * second[at];
        }
        return sum;
    }
}
