package org.stcs.estimator.baseline;

import java.util.stream.IntStream;
import org.stcs.estimator.kernel.TileLayout;
import org.stcs.estimator.operator.Correction;
import org.stcs.estimator.operator.Sensing;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Training;
import org.stcs.estimator.tile.Tile;

/**
 * One block as every baseline sees it: {@code Y = A X + noise}, where {@code X} is the channel in the angle-frequency
 * domain, and {@code A} the {@link Sensing} operator. The columns are the subcarriers of one receive antenna after the
 * other. {@code Y} is scaled to unit mean power, so that float32 holds at any gain.
 */
final class Problem {
    final int antennas;
    /** P, the subcarriers of one receive antenna. */
    final int subcarriers;
    /** The number of columns, R P. */
    final int columns;

    final int trainingLength;
    /** {@code Y}, shape (M, columns). */
    final Matrix observations;

    final DelayTransform delay;
    final Sensing sensing;

    /** How many rows of {@code Y} to use. */
    int rows;
    /** The noise variance, as a share of the block's power. */
    double noise;
    /** A lower bound on {@link #noise}. */
    double leastNoise;

    private final TileLayout layout;
    private final int[] inOrder;
    private final Tile state;
    private final Tile slotTile;
    private final Tile angleTile;
    private final Correction none;
    private final float antennaScale;
    private Training training = new Training(0);
    private double sampling;

    Problem(Setup setup) {
        antennas = setup.antennas();
        subcarriers = setup.subcarriers();
        columns = setup.slotSize();
        trainingLength = setup.trainingLength();
        observations = new Matrix(trainingLength, columns);
        delay = new DelayTransform(setup.kernels(), subcarriers);
        // Only the calibration's phases are applied, since its magnitudes would make DFT-RP's rows non-orthonormal.
        sensing = Sensing.of(setup.kernels(), setup.link().withCalibratedPhases());
        layout = setup.kernels().layout();
        inOrder = IntStream.range(0, trainingLength).toArray();
        state = sensing.newState();
        slotTile = new Tile(setup.kernels(), trainingLength);
        angleTile = new Tile(setup.kernels(), antennas);
        none = new Correction(layout.lanes());
        antennaScale =
                (float) (sensing.inputScale() / Math.sqrt(setup.link().array().elements()));
    }

    void load(Training block) {
        training = block;
        useRows(block.rows);
        double inverse = 1 / Math.sqrt(block.power);
        for (int row = 0; row < rows; row++) {
            int from = 2 * block.slots[row] * columns;
            for (int at = row * columns; at < (row + 1) * columns; at++, from += 2) {
                observations.re[at] = (float) (inverse * block.observations[from]);
                observations.im[at] = (float) (inverse * block.observations[from + 1]);
            }
        }
    }

    /** Restricts the problem to the block's first {@code count} rows. */
    void useRows(int count) {
        rows = count;
        sensing.select(training.block, training.slots, count);
        double energy = 0;
        for (int subcarrier = 0; subcarrier < subcarriers; subcarrier++) {
            int index = subcarrier / layout.lanes();
            int lane = subcarrier % layout.lanes();
            energy += sensing.rowsSent(index, lane) * sensing.rowPower(index, lane);
        }
        sampling = energy / subcarriers / antennas;
    }

    /** The mean squared norm of a column of {@code A}, which is {@code M / N} for rows of unit norm. */
    double sampling() {
        return sampling;
    }

    /** The share of the channel's dimensions that the pilots measure. */
    double seenShare() {
        return Math.min(sampling, 1);
    }

    /** Raises an NMSE that was measured through the pilots, to include the directions that they do not measure. */
    double withBlindShare(double nmse) {
        return Math.min(nmse + sensing.blindShare() * (1 - nmse), 1);
    }

    /** {@code slots = A angles}. */
    void forward(Matrix angles, Matrix slots) {
        for (int first = 0; first < columns; first += width(first)) {
            sense(angles, first);
            unpack(state, sensing.predictionRows(), rows, slots, first);
        }
        float scale = (float) sensing.inputScale();
        for (int at = 0; at < rows * columns; at++) {
            slots.re[at] *= scale;
            slots.im[at] *= scale;
        }
    }

    /** {@code angles = A^H slots}. */
    void adjoint(Matrix slots, Matrix angles) {
        for (int first = 0; first < columns; first += width(first)) {
            pack(slots, first, rows, inOrder, slotTile);
            sensing.backProject(slotTile, indexOf(first), angleTile);
            unpack(angleTile, sensing.angles.from, antennas, angles, first);
        }
    }

    /** {@code residual = observed - A angles}. */
    void residual(Matrix observed, Matrix angles, Matrix residual) {
        forward(angles, residual);
        for (int at = 0; at < rows * columns; at++) {
            residual.re[at] = observed.re[at] - residual.re[at];
            residual.im[at] = observed.im[at] - residual.im[at];
        }
    }

    /** Writes {@code X} in the antenna-frequency domain and the units of the observations: shape (R, P, N). */
    void write(Matrix angles, float[] channel) {
        float scale = (float) (antennaScale * Math.sqrt(training.power));
        for (int first = 0; first < columns; first += width(first)) {
            sense(angles, first);
            sensing.toAntennas(state, slotTile, indexOf(first), none, angleTile, state);
            for (int lane = 0, to = 2 * first * antennas; lane < width(first); lane++) {
                for (int row : sensing.antennaRows) {
                    channel[to++] = scale * state.real(row, lane);
                    channel[to++] = scale * state.imaginary(row, lane);
                }
            }
        }
    }

    private void sense(Matrix angles, int first) {
        pack(angles, first, antennas, sensing.angles.to, state);
        sensing.sense(state, indexOf(first));
    }

    /** The number of columns in the tile that starts at this column. A tile does not span two receive antennas. */
    private int width(int first) {
        return Math.min(layout.lanes(), subcarriers - first % subcarriers);
    }

    private int indexOf(int first) {
        return first % subcarriers / layout.lanes();
    }

    private void pack(Matrix source, int first, int count, int[] tileRows, Tile tile) {
        int width = width(first);
        if (width < layout.lanes()) {
            tile.clear();
        }
        for (int row = 0; row < count; row++) {
            int at = layout.inTile(tileRows[row], 0);
            System.arraycopy(source.re, row * columns + first, tile.values, at, width);
            System.arraycopy(source.im, row * columns + first, tile.values, at + layout.lanes(), width);
        }
    }

    private void unpack(Tile tile, int[] tileRows, int count, Matrix target, int first) {
        int width = width(first);
        for (int row = 0; row < count; row++) {
            int at = layout.inTile(tileRows[row], 0);
            System.arraycopy(tile.values, at, target.re, row * columns + first, width);
            System.arraycopy(tile.values, at + layout.lanes(), target.im, row * columns + first, width);
        }
    }
}
