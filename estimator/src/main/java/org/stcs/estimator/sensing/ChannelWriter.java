package org.stcs.estimator.sensing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.kernel.TileLayout;

/** The way back from {@link Columns}: collects each column's antennas, and writes a channel of shape (P, N). */
public final class ChannelWriter {
    private final Kernels kernels;
    private final TileLayout layout;
    private final boolean inDelay;
    private final Fft fft;
    private final RowMap toTaps;
    private final RowMap antennaOrder;
    private final int[] subcarrierRows;

    /** For each tile of columns, squares whose lanes are antennas. */
    private final float[][] turned;

    private final float[] gathered;
    private final float[] spectrum;

    /** The tiles to be taken hold antenna {@code n} in row {@code antennaRows[n]}. */
    public ChannelWriter(Kernels kernels, Columns columns, int[] antennaRows) {
        this.kernels = kernels;
        inDelay = columns.inDelay;
        toTaps = columns.order.toTaps;
        int subcarriers = columns.power.length;
        layout = kernels.layout();
        fft = kernels.newFft(subcarriers);
        antennaOrder = RowMap.gathering(antennaRows.length, antenna -> antennaRows[antenna]);
        subcarrierRows = IntStream.range(0, subcarriers)
                .map(subcarrier -> inDelay ? fft.rowOf(subcarrier) : subcarrier)
                .toArray();
        turned = new float[layout.tilesFor(subcarriers)][];
        Arrays.setAll(turned, tile -> layout.newTile(layout.squared(antennaRows.length)));
        gathered = layout.newTile(layout.squared(subcarriers));
        spectrum = inDelay ? gathered.clone() : gathered;
    }

    /** Keeps the tile of that index. */
    public void take(int index, float[] tile) {
        kernels.tiles().move(tile, antennaOrder, turned[index]);
        kernels.layouts().transpose(turned[index], layout.squared(antennaOrder.from.length));
    }

    /** Writes the tiles that were taken last, times the gain. */
    public void write(double gain, float[] channel) {
        int antennas = antennaOrder.from.length;
        int lanes = layout.lanes();
        float scale = (float) (gain / Math.sqrt(inDelay ? subcarrierRows.length : 1));
        for (int first = 0; first < antennas; first += lanes) {
            for (int tile = 0; tile < turned.length; tile++) {
                layout.copySquare(turned[tile], first, gathered, tile * lanes);
            }
            if (inDelay) {
                kernels.tiles().move(gathered, toTaps, spectrum);
                fft.forward(spectrum);
            }
            int count = Math.min(lanes, antennas - first);
            kernels.layouts().join(spectrum, subcarrierRows, count, scale, channel, 2 * first, 2 * antennas);
        }
    }
}
