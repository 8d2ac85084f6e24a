package org.stcs.estimator.sensing;

import java.util.Arrays;
import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.kernel.TileLayout;
import org.stcs.estimator.solver.Training;

/**
 * One block's observations, scaled to unit power, as tiles whose lanes are subcarriers or, through a unitary transform,
 * delay taps. For that transform the lanes are slots, so one square of slots at a time is turned over and back.
 */
public final class Columns {
    /** Each of shape (M) or a little more, of which the first rows are the slots used. */
    public final float[][] tiles;

    /** {@code mean |y|^2} for each column. */
    public final double[] power;

    final TapOrder order;
    final boolean inDelay;

    private final Kernels kernels;
    private final TileLayout layout;
    private final Fft fft;
    private final RowMap toColumns;
    private final float[] slots;
    private final float[] taps;
    private final float[] silence;
    private final int[] silentRows;
    private final float[] sums;
    private Training loaded = new Training(0);

    public Columns(Kernels kernels, int subcarriers, int trainingLength, boolean inDelay) {
        this.kernels = kernels;
        this.inDelay = inDelay;
        layout = kernels.layout();
        fft = kernels.newFft(subcarriers);
        order = new TapOrder(subcarriers);
        // The rows past the last tap stay zero.
        toColumns = RowMap.gathering(layout.squared(subcarriers), row -> row);
        slots = layout.newTile(layout.squared(subcarriers));
        taps = inDelay ? slots.clone() : slots;
        tiles = new float[layout.tilesFor(subcarriers)][];
        Arrays.setAll(tiles, tile -> layout.newTile(layout.squared(trainingLength)));
        power = new double[subcarriers];
        silence = layout.newTile(1);
        silentRows = new int[trainingLength];
        sums = new float[layout.lanes()];
        mapTaps();
    }

    /** Loads the last block again with its strongest taps first, and keeps that order for the blocks that follow. */
    public void sortByPower() {
        order.sortBy(power);
        mapTaps();
        load(loaded);
    }

    /** An inverse DFT is the forward one, read at {@code -k}. */
    private void mapTaps() {
        for (int column = 0; column < power.length; column++) {
            toColumns.from[column] = fft.rowOf((power.length - order.toTaps.to[column]) % power.length);
        }
    }

    public void load(Training training) {
        loaded = training;
        int lanes = layout.lanes();
        int subcarriers = power.length;
        float scale = (float) (1 / Math.sqrt(training.power * (inDelay ? subcarriers : 1)));
        for (int first = 0; first < training.rows; first += lanes) {
            for (int place = 0; place < lanes; place++) {
                // Spare places repeat a slot: left alone, they would grow with every transform until they overflowed.
                int slot = training.slots[Math.min(first + place, training.rows - 1)];
                kernels.layouts()
                        .split(training.observations, 2 * slot * subcarriers, subcarriers, scale, slots, place);
            }
            if (inDelay) {
                toTaps();
            }
            for (int tile = 0; tile < tiles.length; tile++) {
                layout.copySquare(taps, tile * lanes, tiles[tile], first);
            }
        }
        measurePower(training.rows);
    }

    private void toTaps() {
        kernels.layouts().transpose(slots, toColumns.from.length);
        fft.forward(slots);
        kernels.tiles().move(slots, toColumns, taps);
        kernels.layouts().transpose(taps, toColumns.from.length);
    }

    private void measurePower(int rows) {
        for (int tile = 0; tile < tiles.length; tile++) {
            kernels.tiles().residual(silence, tiles[tile], silentRows, rows, sums);
            int first = tile * sums.length;
            for (int lane = 0; lane < Math.min(sums.length, power.length - first); lane++) {
                power[first + lane] = (double) sums[lane] / rows;
            }
        }
    }
}
