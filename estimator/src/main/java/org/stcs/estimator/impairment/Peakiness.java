package org.stcs.estimator.impairment;

import java.util.Arrays;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.kernel.TileLayout;
import org.stcs.estimator.link.PilotPattern;
import org.stcs.estimator.sensing.Columns;
import org.stcs.estimator.sensing.Sensing;
import org.stcs.estimator.solver.Training;

/**
 * The excess kurtosis of {@code A^H y} over the angles, averaged over a block's strongest delay taps. A wrong offset
 * gives every row of the DFT a phase of its own, which leaves Gaussian noise and an excess of zero; the right one
 * lets the channel's clusters stand out.
 */
public final class Peakiness {
    private static final int MAX_COLUMNS = 16;

    private final Kernels kernels;
    private final Sensing sensing;
    private final Columns columns;
    private final boolean inDelay;
    private final float[][] strongest;
    private final double[] weights;
    private final Phasors back;
    private final RowMap rows;
    private final float[] factors;
    private final float[] angles;
    private final float[] second;
    private final float[] fourth;

    public Peakiness(Kernels kernels, PilotPattern pattern, int subcarriers) {
        this.kernels = kernels;
        TileLayout layout = kernels.layout();
        int trainingLength = pattern.trainingLength();
        weights = new double[Math.min(MAX_COLUMNS, subcarriers)];
        sensing = new Sensing(kernels, pattern, weights.length);
        inDelay = !pattern.differsBySubcarrier();
        columns = new Columns(kernels, subcarriers, trainingLength, inDelay);
        strongest = new float[layout.tilesFor(weights.length)][];
        Arrays.setAll(strongest, tile -> layout.newTile(trainingLength));
        back = new Phasors(trainingLength);
        rows = new RowMap(trainingLength);
        Arrays.setAll(rows.from, row -> row);
        factors = new float[2 * trainingLength];
        angles = layout.newTile(pattern.antennas());
        second = new float[layout.lanes()];
        fourth = new float[layout.lanes()];
    }

    public void load(Training training) {
        sensing.select(training.block, training.slots, training.rows);
        System.arraycopy(sensing.frequencies.to, 0, rows.to, 0, training.rows);
        columns.load(training);
        double[] power = columns.power;
        double total = 0;
        for (int place = 0; place < weights.length; place++) {
            // Subcarriers with pilots of their own must keep their lanes, and are about equally strong.
            int column = inDelay ? strongestOf(power) : place;
            // The block's mean power is 1. Columns well below it hold more noise than channel.
            weights[place] = power[column] / (power[column] + 1);
            total += weights[place];
            power[column] = -1;
            gather(column, place, training.rows);
        }
        for (int place = 0; place < weights.length; place++) {
            weights[place] /= total;
        }
    }

    /** With that offset, in cycles per slot, removed from the block that was loaded. */
    public double at(Training training, double offset) {
        back.turn(-offset);
        for (int row = 0; row < training.rows; row++) {
            factors[2 * row] = (float) back.cos[training.slots[row]];
            factors[2 * row + 1] = (float) back.sin[training.slots[row]];
        }
        double excess = 0;
        for (int place = 0; place < weights.length; place++) {
            int lane = place % second.length;
            if (lane == 0) {
                measure(place / second.length, training.rows);
            }
            double energy = second[lane];
            excess += fourth[lane] > 0 ? weights[place] * (sensing.antennas * (fourth[lane] / energy / energy) - 2) : 0;
        }
        return excess;
    }

    private void measure(int tile, int observed) {
        Arrays.fill(angles, 0);
        kernels.tiles().modulate(strongest[tile], rows, observed, factors, angles);
        sensing.toAngles(angles, tile);
        kernels.tiles().moments(angles, second, fourth);
    }

    private static int strongestOf(double[] power) {
        int best = 0;
        for (int column = 1; column < power.length; column++) {
            best = power[column] > power[best] ? column : best;
        }
        return best;
    }

    private void gather(int column, int place, int observed) {
        TileLayout layout = kernels.layout();
        int lanes = layout.lanes();
        float[] source = columns.tiles[column / lanes];
        float[] target = strongest[place / lanes];
        int from = layout.inTile(0, column % lanes);
        int to = layout.inTile(0, place % lanes);
        for (int at = 0; at < 2 * observed * lanes; at += lanes) {
            target[to + at] = source[from + at];
        }
    }
}
