package org.stcs.estimator.trust;

import java.util.Arrays;
import org.stcs.estimator.kernel.TileLayout;
import org.stcs.estimator.sensing.AntennaPilots;
import org.stcs.estimator.solver.Setup;

/** Says what a channel would have made of the held-out slots. */
public final class Referee {
    private final TileLayout layout;
    private final AntennaPilots pilots;
    private final int subcarriers;
    private final int trainingLength;
    private final float[] antennaTile;
    private final float[] slotTile;

    public Referee(Setup setup, AntennaPilots pilots) {
        this.pilots = pilots;
        layout = setup.kernels().layout();
        subcarriers = setup.subcarriers();
        trainingLength = setup.pattern().trainingLength();
        antennaTile = layout.newTile(pilots.antennas);
        slotTile = layout.newTile(trainingLength);
    }

    public double[] newMisfit() {
        return new double[2 * Split.mostHeldOut(trainingLength) * subcarriers];
    }

    /** {@code gain (y - X h)} on the held-out slots, and zeros after them. The pilots must have selected the split. */
    public void measure(float[] channel, Split split, double gain, double[] misfit) {
        int lanes = layout.lanes();
        Arrays.fill(misfit, 0);
        for (int first = 0; first < subcarriers; first += lanes) {
            for (int lane = 0; lane < lanes; lane++) {
                loadLane(channel, Math.min(first + lane, subcarriers - 1), (float) gain, lane);
            }
            pilots.observe(antennaTile, split.rows, slotTile);
            for (int row = split.fitted.rows; row < split.rows; row++) {
                for (int lane = 0; lane < Math.min(lanes, subcarriers - first); lane++) {
                    int from = 2 * (split.slots[row] * subcarriers + first + lane);
                    int to = 2 * ((row - split.fitted.rows) * subcarriers + first + lane);
                    misfit[to] = gain * split.fitted.observations[from] - slotTile[layout.inTile(row, lane)];
                    misfit[to + 1] =
                            gain * split.fitted.observations[from + 1] - slotTile[layout.inTile(row, lane) + lanes];
                }
            }
        }
    }

    private void loadLane(float[] channel, int subcarrier, float gain, int lane) {
        int lanes = layout.lanes();
        int from = 2 * pilots.antennas * subcarrier;
        for (int to = layout.inTile(0, lane); to < antennaTile.length; to += 2 * lanes, from += 2) {
            antennaTile[to] = gain * channel[from];
            antennaTile[to + lanes] = gain * channel[from + 1];
        }
    }

    /**
     * The NMSE that a misfit stands for. Held-out slots show the error where the pilots did not look; where they did, it
     * is at most the noise. Powers are in the misfit's units.
     */
    double nmse(double[] misfit, Split split, double noise, double power) {
        double unseen = Math.max(dot(misfit, misfit) / (split.heldOut() * subcarriers) - noise, 0);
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
