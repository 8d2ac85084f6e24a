package org.stcs.estimator.operator;

import java.util.Arrays;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.kernel.TileLayout;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Training;
import org.stcs.estimator.tile.Tile;

/**
 * The sensing operator seen from delay taps, for pilots that differ by subcarrier: {@code y[p] = A[p] (B x)[p] / sqrt P},
 * with the {@link DelayBasis} B. Tiles of taps hold angle {@code n} in row {@code n}, and have {@link #rows} rows.
 */
public final class TapSensing {
    /** N, rounded up to whole squares. */
    public final int rows;

    public final int taps;

    private final Sensing sensing;
    private final DelayBasis basis;
    private final int lanes;
    private final int subcarriers;
    private final Tile[] tapScratch;
    private final Tile[] angles;
    private final Tile state;
    private final Tile zero;
    private final Tile scratch;
    private final Correction correction;
    private final RowMap toState;
    private final RowMap fromResult;
    private final RowMap toSlots;
    /** Complex, shape (N): the scale of each angle on the way in. */
    private final float[] scales;

    public TapSensing(Setup setup, Sensing sensing) {
        this.sensing = sensing;
        Kernels kernels = setup.kernels();
        TileLayout layout = kernels.layout();
        lanes = layout.lanes();
        subcarriers = setup.subcarriers();
        rows = layout.squared(sensing.antennas);
        basis = new DelayBasis(kernels, setup.link().subcarriers(), rows);
        taps = basis.taps;
        tapScratch = Tile.array(kernels, layout.tilesFor(taps), rows);
        angles = Tile.array(kernels, layout.tilesFor(subcarriers), rows);
        state = sensing.newState();
        zero = sensing.newState();
        scratch = new Tile(kernels, sensing.antennas);
        correction = new Correction(lanes);
        toState = RowMap.gathering(sensing.antennas, angle -> angle);
        fromResult = RowMap.gathering(sensing.antennas, angle -> angle);
        toSlots = RowMap.gathering(setup.trainingLength(), row -> row);
        scales = Tile.realFactors(sensing.antennas, sensing.inputScale() / Math.sqrt(subcarriers));
    }

    /** See {@link Sensing#select}. */
    public void select(Training training) {
        sensing.select(training.block, training.slots, training.rows);
        System.arraycopy(sensing.angles.to, 0, toState.to, 0, sensing.antennas);
        System.arraycopy(sensing.angles.from, 0, fromResult.from, 0, sensing.antennas);
        System.arraycopy(sensing.predictionRows(), 0, toSlots.from, 0, training.rows);
    }

    /** Writes what the taps make of the selected slots, for each tile of subcarriers. */
    public void predict(Tile[] tapTiles, Tile[] predictions) {
        toSubcarriers(tapTiles);
        for (int tile = 0; tile < angles.length; tile++) {
            sense(tile);
            predictions[tile].moveFrom(state, toSlots);
        }
    }

    /** Hands the taps' channel to the writer. */
    public void write(Tile[] tapTiles, int receiver, ChannelWriter writer) {
        toSubcarriers(tapTiles);
        Arrays.fill(correction.step, 0);
        for (int tile = 0; tile < angles.length; tile++) {
            sense(tile);
            sensing.toAntennas(state, zero, tile, correction, scratch, writer.tile(receiver, tile));
        }
    }

    private void toSubcarriers(Tile[] tapTiles) {
        for (int tile = 0; tile < tapTiles.length; tile++) {
            tapScratch[tile].copyFrom(tapTiles[tile]);
        }
        basis.toSubcarriers(tapScratch, angles);
    }

    private void sense(int tile) {
        state.modulateFrom(angles[tile], toState, sensing.antennas, scales);
        sensing.sense(state, tile);
    }

    /**
     * Filters each subcarrier's residual as {@link Sensing#correct} does, and combines them by their precision. A tap of
     * the result holds its own error, that of the neighbours that it overlaps, and interference.
     *
     * @param prior the error variance on each subcarrier
     * @param usedShare of the samples, those whose residual has not been set to zero
     * @return the variance of the result, averaged over the taps
     */
    public double correct(Tile[] residuals, double prior, double noise, double usedShare, Tile[] tapTiles) {
        double meanPrecision = usedShare * meanPrecision(prior, noise);
        correction.noise = noise;
        Arrays.fill(correction.prior, prior);
        for (int tile = 0; tile < angles.length; tile++) {
            for (int lane = 0; lane < lanes; lane++) {
                correction.step[lane] = precision(tile, lane, prior, noise) / meanPrecision / Math.sqrt(subcarriers);
            }
            sensing.correct(zero, residuals[tile], tile, correction, scratch);
            angles[tile].moveFrom(scratch, fromResult);
        }
        basis.toTaps(angles, tapTiles);
        return 1 / meanPrecision;
    }

    /** The mean over the subcarriers of one over the prior variance plus the extrinsic one. */
    public double meanPrecision(double prior, double noise) {
        double sum = 0;
        for (int subcarrier = 0; subcarrier < subcarriers; subcarrier++) {
            sum += precision(subcarrier / lanes, subcarrier % lanes, prior, noise);
        }
        return sum / subcarriers;
    }

    private double precision(int tile, int lane, double prior, double noise) {
        return 1 / (prior + sensing.extrinsicVariance(tile, lane, prior, noise));
    }
}
