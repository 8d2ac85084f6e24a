package org.stcs.estimator.operator;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.kernel.TileLayout;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.tile.Tile;

/** The way back from {@link Columns}: collects each column's antennas, and writes a channel of shape (R, P, N). */
public final class ChannelWriter {
    private final Kernels kernels;
    private final TileLayout layout;
    private final boolean inDelay;
    private final Fft fft;
    private final RowMap toTaps;
    private final RowMap antennaOrder;
    private final int[] subcarrierRows;
    /** Makes the transforms over the array and over the taps unitary. */
    private final double unitary;
    /** For each receive antenna and tile of columns, squares whose lanes are antennas. */
    private final Tile[][] turned;

    private final Tile gathered;
    private final Tile spectrum;

    /** It takes tiles as {@link Sensing#toAntennas} writes them. */
    public ChannelWriter(Setup setup, Columns columns, Sensing sensing) {
        kernels = setup.kernels();
        inDelay = columns.inDelay;
        toTaps = columns.order.toTaps;
        int subcarriers = columns.count;
        layout = kernels.layout();
        fft = kernels.newFft(subcarriers);
        antennaOrder = RowMap.gathering(sensing.antennas, antenna -> sensing.antennaRows[antenna]);
        subcarrierRows = IntStream.range(0, subcarriers)
                .map(subcarrier -> inDelay ? fft.rowOf(subcarrier) : subcarrier)
                .toArray();
        unitary = 1 / Math.sqrt((double) setup.link().array().elements() * (inDelay ? subcarriers : 1));
        turned = new Tile[setup.receivers()][];
        Arrays.setAll(
                turned,
                receiver -> Tile.array(kernels, layout.tilesFor(subcarriers), layout.squared(sensing.antennas)));
        gathered = new Tile(kernels, layout.squared(subcarriers));
        spectrum = inDelay ? new Tile(kernels, layout.squared(subcarriers)) : gathered;
    }

    /** Keeps the tile of that index. */
    public void take(int receiver, int index, Tile tile) {
        turned[receiver][index].moveFrom(tile, antennaOrder);
        turned[receiver][index].transposeSquares(layout.squared(antennaOrder.from.length));
    }

    /** Writes the tiles that were taken last, times the gain. */
    public void write(double gain, float[] channel) {
        for (int receiver = 0; receiver < turned.length; receiver++) {
            write(receiver, (float) (gain * unitary), channel);
        }
    }

    private void write(int receiver, float scale, float[] channel) {
        int antennas = antennaOrder.from.length;
        int lanes = layout.lanes();
        for (int first = 0; first < antennas; first += lanes) {
            for (int tile = 0; tile < turned[receiver].length; tile++) {
                gathered.copySquareFrom(turned[receiver][tile], first, tile * lanes);
            }
            if (inDelay) {
                spectrum.moveFrom(gathered, toTaps);
                spectrum.transform(fft);
            }
            int count = Math.min(lanes, antennas - first);
            int to = 2 * (receiver * subcarrierRows.length * antennas + first);
            kernels.layouts().join(spectrum.values, subcarrierRows, count, scale, channel, to, 2 * antennas);
        }
    }
}
