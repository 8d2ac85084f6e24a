package org.stcs.estimator.paths;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.operator.BeamPatterns;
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
    final boolean common;

    /** The rows of {@code B} and of {@code T}. */
    final int symbols;

    final int tones;

    /** {@code B} and {@code T}. */
    final Matrix beams;

    final Matrix delays;

    /** For each symbol, its slot and, unless pilots are common, its subcarrier. */
    final int[] slotOf;

    final int[] subcarrierOf;

    private final Axes axes;
    private final int lanes;
    private final boolean[] received;
    private final float[] frequency;
    private final Tile slotPhases;
    private final Tile subcarrierPhases;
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
        delays = new Matrix(kernels, tones, capacity);
        for (int column = 0; column < delays.tiles.length * lanes; column++) {
            delays.set(0, column, 1, 0);
        }
        int perSlot = patterns.symbolsPerSlot;
        slotOf = IntStream.range(0, symbols).map(symbol -> symbol / perSlot).toArray();
        subcarrierOf =
                IntStream.range(0, symbols).map(symbol -> symbol % perSlot).toArray();
        received = new boolean[axes.slots.length];
        frequency = new float[lanes];
        slotPhases = new Tile(kernels, axes.slots.length);
        // The rows of the padding stay zero, which silences it.
        subcarrierPhases = new Tile(kernels, perSlot);
    }

    void select(Training training) {
        patterns.select(training.block);
        unused = training.unused;
        Arrays.fill(received, false);
        for (int row = 0; row < training.rows; row++) {
            received[training.slots[row]] = true;
        }
    }

    void update(PathList paths) {
        for (int index = 0; index * lanes < paths.size(); index++) {
            aim(paths, index);
            write(BeamPatterns.Part.PATTERN, beams.tiles[index]);
            if (common) {
                phasors(paths, index, Axes.DELAY, 1, axes.subcarriers, delays.tiles[index]);
                silenceUnused(delays.tiles[index]);
            }
        }
    }

    /** Prepares {@link #write} for one tile of paths. */
    void aim(PathList paths, int index) {
        for (int lane = 0; lane < lanes && index * lanes + lane < paths.size(); lane++) {
            Path path = paths.get(index * lanes + lane);
            patterns.aim(lane, path.polarisation, path.step[Axes.ROW], path.step[Axes.COLUMN]);
        }
        phasors(paths, index, Axes.DOPPLER, -1, axes.slots, slotPhases);
        for (int slot = 0; slot < received.length; slot++) {
            if (!received[slot]) {
                slotPhases.clear(slot, slot + 1);
            }
        }
        if (!common) {
            phasors(paths, index, Axes.DELAY, 1, axes.subcarriers, subcarrierPhases);
            silenceUnused(subcarrierPhases);
        }
    }

    private void silenceUnused(Tile bySubcarrier) {
        for (int subcarrier = 0; subcarrier < unused.length; subcarrier++) {
            if (unused[subcarrier]) {
                bySubcarrier.clear(subcarrier, subcarrier + 1);
            }
        }
    }

    /** Writes a tile of {@code B}, or of its derivative by a direction. */
    void write(BeamPatterns.Part part, Tile result) {
        patterns.write(part, result);
        result.multiplyConjugate(slotPhases, slotOf, symbols);
        if (!common) {
            result.multiplyConjugate(subcarrierPhases, subcarrierOf, symbols);
        }
    }

    /** Writes {@code exp(2 pi j sign step coordinate)} along an axis, for one tile of paths. */
    void phasors(PathList paths, int index, int axis, int sign, float[] coordinates, Tile result) {
        for (int lane = 0; lane < lanes; lane++) {
            int path = index * lanes + lane;
            frequency[lane] = path < paths.size() ? (float) (sign * paths.get(path).step[axis]) : 0;
        }
        result.setPhasors(frequency, coordinates);
    }
}
