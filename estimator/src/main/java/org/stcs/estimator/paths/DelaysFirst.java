package org.stcs.estimator.paths;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.operator.AntennaPilots;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.tile.Matrix;
import org.stcs.estimator.tile.Tile;

/**
 * The back projection for pilots that all subcarriers share. Each slot goes to the delays once, for all Doppler shifts, and
 * only the delays that are wanted then go to the antennas.
 */
final class DelaysFirst implements BackProjection {
    private final AntennaPilots pilots;
    private final Residual residual;
    private final DopplerTurn turn;
    private final Fft fft;
    private final RowMap toGrid;

    /** For each receive antenna: the conjugate residual, with a row for each delay and a column for each slot. */
    private final Matrix[] byDelay;

    /** The rows of the delays, padded to whole squares with rows that hold zeros. */
    private final int[] delayRows;

    private final int[] slotRows;
    private final Tile slots;
    private final int lanes;
    private int receiver;

    DelaysFirst(Setup setup, Axes axes, AntennaPilots pilots, Residual residual) {
        Kernels kernels = setup.kernels();
        this.pilots = pilots;
        this.residual = residual;
        lanes = kernels.layout().lanes();
        turn = new DopplerTurn(kernels, axes);
        int delays = axes.delayBins;
        fft = kernels.newFft(delays);
        toGrid = RowMap.gathering(axes.subcarriers.length, rank -> rank);
        Arrays.setAll(toGrid.to, rank -> Math.floorMod((int) axes.subcarriers[rank], delays));
        byDelay = new Matrix[setup.receivers()];
        Arrays.setAll(byDelay, own -> new Matrix(kernels, delays, axes.slots.length));
        delayRows = kernels.layout().padded(delays, fft::rowOf, delays);
        slotRows =
                IntStream.range(0, kernels.layout().squared(axes.slots.length)).toArray();
        slots = new Tile(kernels, slotRows.length);
    }

    @Override
    public void load() {
        for (int own = 0; own < byDelay.length; own++) {
            for (int index = 0; index < byDelay[own].tiles.length; index++) {
                Tile tile = byDelay[own].tiles[index];
                tile.clear();
                tile.moveFrom(residual.left[own].tiles[index], toGrid);
                tile.transform(fft);
            }
        }
    }

    @Override
    public void select(int chosen, double doppler) {
        receiver = chosen;
        turn.setShift(doppler);
    }

    @Override
    public void write(int index, Tile antennas) {
        byDelay[receiver].adjointRows(delayRows, index * lanes, slotRows.length, slots, slotRows);
        pilots.backProject(turn.apply(slots), 0, antennas);
    }
}
