package org.stcs.estimator.paths;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.operator.BeamPatterns;
import org.stcs.estimator.operator.Directions;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Training;
import org.stcs.estimator.tile.Matrix;
import org.stcs.estimator.tile.Tile;

/**
 * What each path makes of a block's pilots. For one receive antenna, {@code Y = B diag(gains) T^H + noise}. Column {@code k}
 * of {@code B} is what the symbols radiate towards path {@code k}, turned by its Doppler shift, and that of {@code T} is its
 * delay's phase on each subcarrier. Where pilots differ by subcarrier, each sample is a symbol of its own: the delay's phase is then
 * part of {@code B}, and {@code T} is a row of ones.
 */
final class Responses {
    final BeamPatterns patterns;
    final DelayProducts products;
    final boolean common;

    /** The rows of {@code B} and of {@code T}. */
    final int symbols;

    final int tones;

    /** {@code B} and {@code T}, and their conjugate transposes. */
    final Matrix beams;

    final Matrix delays;
    final Matrix beamsAdjoint;
    final Matrix delaysAdjoint;

    /** For each symbol, its slot and, unless pilots are common, its subcarrier. */
    final int[] slotOf;

    final int[] subcarrierOf;

    /** The symbols that have been observed. {@code B} also has rows for those that are awaited. */
    int known;

    private final Axes axes;
    private final int lanes;
    private final boolean[] received;
    private final int[] inOrder;

    /** Each path's Doppler shift, and its delay, negated. */
    private final float[] shifts;

    private final float[] advances;
    private final float[] amplitude;
    private final float[] coordinate;

    /** A row for each path: its turn in each slot. The lanes are slots or, if pilots differ by subcarrier, all the same slot. */
    private final Tile[] turns;

    /** A row for each path: the conjugate of its delay's phase on each subcarrier. */
    private final Matrix bySubcarrier;

    private final Tile derivativeAdjoint;
    private boolean[] unused = {};

    Responses(Setup setup, Axes axes, BeamPatterns patterns, int capacity) {
        Kernels kernels = setup.kernels();
        this.axes = axes;
        this.patterns = patterns;
        lanes = kernels.layout().lanes();
        common = setup.hasCommonPilots();
        symbols = patterns.symbols;
        tones = common ? axes.subcarriers.length : 1;
        beams = new Matrix(kernels, symbols, capacity);
        beamsAdjoint = new Matrix(kernels, capacity, symbols);
        derivativeAdjoint = new Tile(kernels, kernels.layout().squared(capacity));
        delays = new Matrix(kernels, tones, capacity);
        delaysAdjoint = new Matrix(kernels, capacity, tones);
        for (int path = 0; path < capacity; path++) {
            delays.set(0, path, 1, 0);
            delaysAdjoint.set(path, 0, 1, 0);
        }
        bySubcarrier = common ? delaysAdjoint : new Matrix(kernels, capacity, axes.subcarriers.length);
        turns = Tile.array(kernels, common ? beamsAdjoint.tiles.length : axes.slots.length, capacity);
        int perSlot = patterns.symbolsPerSlot;
        slotOf = IntStream.range(0, symbols).map(symbol -> symbol / perSlot).toArray();
        subcarrierOf =
                IntStream.range(0, symbols).map(symbol -> symbol % perSlot).toArray();
        received = new boolean[axes.slots.length];
        inOrder = IntStream.range(0, capacity).toArray();
        shifts = new float[capacity];
        advances = new float[capacity];
        amplitude = new float[lanes];
        coordinate = new float[lanes];
        products = GriddedDelayProducts.isQuicker(axes, this)
                ? new GriddedDelayProducts(setup, axes, this, capacity)
                : new ExactDelayProducts(setup, axes, this, capacity);
    }

    /** Takes on a block, of which that many last slots are awaited. */
    void select(Training training, int awaited) {
        patterns.select(training.block);
        unused = training.unused;
        known = symbols - awaited;
        Arrays.fill(received, false);
        Arrays.fill(received, received.length - awaited, received.length, true);
        for (int row = 0; row < training.rows; row++) {
            received[training.slots[row]] = true;
        }
    }

    boolean isUnused(int subcarrier) {
        return subcarrier < unused.length && unused[subcarrier];
    }

    void update(PathList paths) {

        int size = paths.size();
        for (int index = 0; index < size; index++) {
            Path path = paths.get(index);
            patterns.directions.aim(index, path.polarisation, path.step[Axes.ROW], path.step[Axes.COLUMN]);
            shifts[index] = (float) path.step[Axes.DOPPLER];
            advances[index] = (float) -path.step[Axes.DELAY];
        }
        for (int index = 0; index < turns.length; index++) {
            for (int lane = 0; lane < lanes; lane++) {
                int slot = common ? index * lanes + lane : index;
                boolean used = slot < received.length && received[slot];
                amplitude[lane] = used ? 1 : 0;
                coordinate[lane] = used ? axes.slots[slot] : 0;
            }
            turns[index].setPhasors(amplitude, coordinate, shifts, size);
        }
        writeDelays(axes.subcarriers, unused, size, bySubcarrier);
        products.update(paths);
        if (common) {
            delays.adjointOf(delaysAdjoint, size, tones);
        }
        for (int index = 0; index * lanes < symbols; index++) {
            write(Directions.Part.VALUE, index, size, beamsAdjoint.tiles[index], beams);
        }
    }

    /** Writes a row for each path: {@code exp(-2 pi j delay subcarrier)}, or zero on the subcarriers that are left out. */
    void writeDelays(float[] subcarriers, boolean[] leftOut, int size, Matrix result) {
        for (int index = 0; index < result.tiles.length; index++) {
            for (int lane = 0; lane < lanes; lane++) {
                int rank = index * lanes + lane;
                boolean used = rank < subcarriers.length && !(rank < leftOut.length && leftOut[rank]);
                amplitude[lane] = used ? 1 : 0;
                coordinate[lane] = used ? subcarriers[rank] : 0;
            }
            result.tiles[index].setPhasors(amplitude, coordinate, advances, size);
        }
    }

    /** Writes the derivative of {@code B} by a direction. */
    void differentiate(Directions.Part part, int size, Matrix result) {
        for (int index = 0; index * lanes < symbols; index++) {
            write(part, index, size, derivativeAdjoint, result);
        }
    }

    /** Writes one tile of symbols in both forms, the second while the first is still in cache. */
    private void write(Directions.Part part, int index, int size, Tile adjoint, Matrix result) {
        int perSlot = bySubcarrier.tiles.length;
        patterns.writeConjugate(part, index, size, turns[common ? index : index / perSlot], adjoint);
        if (!common) {
            adjoint.multiplyConjugate(bySubcarrier.tiles[index % perSlot], inOrder, size);
        }
        result.setAdjointRows(index * lanes, adjoint, size);
    }
}
