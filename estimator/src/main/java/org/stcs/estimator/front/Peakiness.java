package org.stcs.estimator.front;

import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.operator.Columns;
import org.stcs.estimator.operator.Sensing;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Training;
import org.stcs.estimator.tile.Tile;

/**
 * The excess kurtosis of {@code A^H y} over the angles, averaged over a block's strongest delay taps. A wrong offset
 * gives every row of the DFT a phase of its own, which leaves Gaussian noise and an excess of zero; the right one
 * lets the channel's clusters stand out.
 */
public final class Peakiness {
    private static final int MAX_COLUMNS = 16;

    private final int lanes;
    private final Sensing sensing;
    private final Columns columns;
    private final boolean inDelay;
    private final Tile[] strongest;
    private final double[] weights;
    private final Phasors back;
    private final RowMap rows;
    private final float[] factors;
    private final Tile turned;
    private final Tile angles;
    private final float[] second;
    private final float[] fourth;

    public Peakiness(Setup setup) {
        Kernels kernels = setup.kernels();
        lanes = kernels.layout().lanes();
        int trainingLength = setup.trainingLength();
        inDelay = setup.hasCommonPilots();
        weights = new double[Math.min(MAX_COLUMNS, inDelay ? setup.slotSize() : setup.subcarriers())];
        sensing = Sensing.of(kernels, setup.link());
        columns = new Columns(setup, inDelay);
        strongest = Tile.array(kernels, kernels.layout().tilesFor(weights.length), trainingLength);
        back = new Phasors(trainingLength);
        rows = RowMap.gathering(trainingLength, row -> row);
        factors = new float[2 * trainingLength];
        turned = new Tile(kernels, trainingLength);
        angles = new Tile(kernels, setup.antennas());
        second = new float[lanes];
        fourth = new float[lanes];
    }

    public void load(Training training) {
        sensing.select(training.block, training.slots, training.rows);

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

    /** Of {@link #at}, where the block that was loaded has no peaks. Paths leak from tap to tap, so columns count as partly alike. */
    public double variance() {
        double squares = 0;
        for (double weight : weights) {
            squares += weight * weight;
        }
        return 4 * Math.sqrt(squares) / sensing.antennas;
    }

    private void measure(int tile, int observed) {
        turned.modulateFrom(strongest[tile], rows, observed, factors);
        sensing.backProject(turned, tile, angles);
        angles.moments(second, fourth);
    }

    private static int strongestOf(double[] power) {
        int best = 0;
        for (int column = 1; column < power.length; column++) {
            best = power[column] > power[best] ? column : best;
        }
        return best;
    }

    private void gather(int column, int place, int observed) {
        int own = column % columns.count;
        Tile source = columns.tiles[column / columns.count][own / lanes];
        for (int row = 0; row < observed; row++) {
            strongest[place / lanes].set(
                    row, place % lanes, source.real(row, own % lanes), source.imaginary(row, own % lanes));
        }
    }
}
