package org.stcs.estimator.operator;

import java.util.Arrays;
import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.kernel.TileLayout;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Training;
import org.stcs.estimator.tile.Tile;

/**
 * One block's observations, scaled to unit power, as tiles whose lanes are subcarriers or, through a unitary transform,
 * delay taps. For that transform the lanes are slots, so one square of slots at a time is turned over and back.
 */
public final class Columns {
    /** For each receive antenna, its tiles. Each has M rows or a few more, of which the first are the slots used. */
    public final Tile[][] tiles;
    /** {@code mean |y|^2} for each column, one receive antenna after the other. */
    public final double[] power;
    /** The columns of one receive antenna. */
    public final int count;

    final TapOrder order;
    final boolean inDelay;

    private final Kernels kernels;
    private final Fft fft;
    private final RowMap toColumns;
    private final RowMap inPlace;
    /** Complex, or empty. */
    private final float[] window;

    private final Tile slots;
    private final Tile taps;
    private final Tile silence;
    private final int[] silentRows;
    private final float[] sums;
    private Training loaded = new Training(0);

    public Columns(Setup setup, boolean inDelay) {
        this(setup, inDelay, new float[0]);
    }

    /** Taps under a Hann window of unit power, which keeps paths between the taps from leaking into the empty ones. */
    public static Columns windowedTaps(Setup setup) {
        return new Columns(setup, true, HannWindow.of(setup.subcarriers()));
    }

    private Columns(Setup setup, boolean inDelay, float[] weights) {
        this.inDelay = inDelay;
        inPlace = RowMap.gathering(weights.length, row -> row);
        window = new float[2 * weights.length];
        for (int row = 0; row < weights.length; row++) {
            window[2 * row] = weights[row];
        }
        kernels = setup.kernels();
        count = setup.subcarriers();
        TileLayout layout = kernels.layout();
        fft = kernels.newFft(count);
        order = new TapOrder(count, layout.squared(count));
        // The rows past the last tap stay zero.
        toColumns = RowMap.gathering(layout.squared(count), row -> row);
        slots = new Tile(kernels, layout.squared(count));
        taps = inDelay ? new Tile(kernels, layout.squared(count)) : slots;
        tiles = new Tile[setup.receivers()][];
        Arrays.setAll(
                tiles, receiver -> Tile.array(kernels, layout.tilesFor(count), layout.squared(setup.trainingLength())));
        power = new double[setup.receivers() * count];
        silence = new Tile(kernels, 1);
        silentRows = new int[setup.trainingLength()];
        sums = new float[layout.lanes()];
        mapTaps();
    }

    /** Makes column {@code c} hold tap {@code taps[c]} from the next block on. */
    public void useOrder(int[] taps) {
        System.arraycopy(taps, 0, order.taps, 0, count);
        mapTaps();
    }

    /** Loads the last block again with its strongest taps first, and writes that order for {@link #useOrder}. */
    public void sortByPower(int[] taps) {
        order.sortBy(power);
        System.arraycopy(order.taps, 0, taps, 0, count);
        mapTaps();
        load(loaded);
    }

    /** An inverse DFT is the forward one, read at {@code -k}. */
    private void mapTaps() {
        for (int column = 0; column < count; column++) {
            toColumns.from[column] = fft.rowOf((count - order.taps[column]) % count);
        }
    }

    public void load(Training training) {
        loaded = training;
        for (int receiver = 0; receiver < tiles.length; receiver++) {
            load(training, receiver);
            measurePower(training.rows, receiver);
        }
    }

    private void load(Training training, int receiver) {
        int lanes = sums.length;
        float scale = (float) (1 / Math.sqrt(training.power * (inDelay ? count : 1)));
        for (int first = 0; first < training.rows; first += lanes) {
            for (int place = 0; place < lanes; place++) {
                // Spare places repeat a slot: left alone, they would grow with every transform until they overflowed.
                int slot = training.slots[Math.min(first + place, training.rows - 1)];
                int from = 2 * (slot * tiles.length + receiver) * count;
                kernels.layouts().split(training.observations, from, count, scale, slots.values, place);
            }
            if (inDelay) {
                toTaps();
            }
            for (int tile = 0; tile < tiles[receiver].length; tile++) {
                tiles[receiver][tile].copySquareFrom(taps, tile * lanes, first);
            }
        }
    }

    private void toTaps() {
        slots.transposeSquares(toColumns.from.length);
        if (window.length > 0) {
            slots.modulateFrom(slots, inPlace, count, window);
        }
        slots.transform(fft);
        taps.moveFrom(slots, toColumns);
        taps.transposeSquares(toColumns.from.length);
    }

    private void measurePower(int rows, int receiver) {
        for (int tile = 0; tile < tiles[receiver].length; tile++) {
            silence.distanceTo(tiles[receiver][tile], silentRows, rows, sums);
            int first = tile * sums.length;
            for (int lane = 0; lane < Math.min(sums.length, count - first); lane++) {
                power[receiver * count + first + lane] = (double) sums[lane] / rows;
            }
        }
    }
}
