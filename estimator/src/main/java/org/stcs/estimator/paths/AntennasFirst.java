package org.stcs.estimator.paths;

import java.util.Arrays;
import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.operator.AntennaPilots;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.tile.Matrix;
import org.stcs.estimator.tile.Tile;

/** The back projection for any pilots: each subcarrier goes to the antennas, and each antenna then to the delays. */
final class AntennasFirst implements BackProjection {
    /** What was selected: the {@link #rowOf} each delay, by antenna. */
    final Matrix byDelay;

    private final AntennaPilots pilots;
    private final Residual residual;
    private final int lanes;
    private final int subcarriers;
    private final Matrix[] slots;
    private final DopplerTurn turn;
    private final Matrix bySubcarrier;
    private final Fft fft;

    // Rows, padded to whole squares with rows that hold zeros: of the antennas, of the subcarriers before the FFT, and
    // of the delays after it.
    private final int[] antennaRows;
    private final int[] gridRows;
    private final int[] delayRows;

    AntennasFirst(Setup setup, Axes axes, AntennaPilots pilots, Residual residual) {
        Kernels kernels = setup.kernels();
        this.pilots = pilots;
        this.residual = residual;
        lanes = kernels.layout().lanes();
        subcarriers = axes.subcarriers.length;
        slots = new Matrix[setup.receivers()];
        Arrays.setAll(slots, receiver -> new Matrix(kernels, axes.slots.length, subcarriers));
        turn = new DopplerTurn(kernels, axes);
        bySubcarrier = new Matrix(kernels, pilots.antennas, subcarriers);
        int delays = axes.delayBins;
        fft = kernels.newFft(delays);
        antennaRows = kernels.layout().padded(pilots.antennas, antenna -> pilots.antennaRows[antenna], pilots.antennas);
        // An inverse DFT is the forward one of the input at the opposite place.
        gridRows = kernels.layout()
                .padded(subcarriers, rank -> Math.floorMod((int) -axes.subcarriers[rank], delays), delays);
        delayRows = kernels.layout().padded(delays, fft::rowOf, delays);
        byDelay = new Matrix(kernels, delays + lanes, pilots.antennas);
    }

    int rowOf(int bin) {
        return delayRows[bin];
    }

    @Override
    public void load() {
        for (int receiver = 0; receiver < slots.length; receiver++) {
            residual.read(receiver, slots[receiver]);
        }
    }

    @Override
    public void select(int receiver, double doppler) {
        turn.setShift(doppler);
        for (int index = 0; index < bySubcarrier.tiles.length; index++) {
            pilots.backProject(turn.apply(slots[receiver].tiles[index]), index, bySubcarrier.tiles[index]);
        }
        for (int index = 0; index < byDelay.tiles.length; index++) {
            byDelay.tiles[index].clear();
            bySubcarrier.transposeRows(antennaRows, index * lanes, subcarriers, byDelay.tiles[index], gridRows);
            byDelay.tiles[index].transform(fft);
        }
    }

    @Override
    public void write(int index, Tile antennas) {
        byDelay.transposeRows(delayRows, index * lanes, pilots.antennas, antennas, antennaRows);
    }
}
