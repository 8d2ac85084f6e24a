package org.stcs.estimator.operator;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.LayoutKernels;
import org.stcs.estimator.kernel.TileLayout;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.tile.Matrix;
import org.stcs.estimator.tile.Tile;

/** The way back from {@link Columns}: collects each column's antennas, and writes a channel of shape (R, P, N). */
public final class ChannelWriter {
    private final LayoutKernels layouts;
    private final int lanes;
    private final int antennas;
    private final int subcarriers;

    /** From taps to subcarriers, or null if the columns are subcarriers already. */
    private final @Nullable Fft fft;

    // Both are padded to whole squares.
    private final int[] antennaRows;
    private final int[] columnRows;

    private final int[] subcarrierRows;

    /** For each receive antenna. */
    private final Matrix[] columns;

    /** A row for each column, for as many antennas as there are lanes. */
    private final Tile line;

    /**
     * @param rows of a tile
     * @param antennaRows the row that each antenna is in
     * @param taps the delay tap that each column holds, as it is at any time; or null if the columns are subcarriers
     */
    public ChannelWriter(Setup setup, int subcarriers, int rows, int[] antennaRows, int @Nullable [] taps) {
        Kernels kernels = setup.kernels();
        TileLayout layout = kernels.layout();
        layouts = kernels.layouts();
        lanes = layout.lanes();
        antennas = antennaRows.length;
        this.subcarriers = subcarriers;
        this.antennaRows = Arrays.copyOf(antennaRows, layout.squared(antennas));
        columnRows =
                taps == null ? IntStream.range(0, layout.squared(subcarriers)).toArray() : taps;
        fft = taps == null ? null : kernels.newFft(subcarriers);
        subcarrierRows = IntStream.range(0, subcarriers)
                .map(fft == null ? row -> row : fft::rowOf)
                .toArray();
        columns = new Matrix[setup.receivers()];
        Arrays.setAll(columns, receiver -> new Matrix(kernels, rows, subcarriers));
        line = new Tile(kernels, layout.squared(subcarriers));
    }

    /** For tiles as {@link Sensing#toAntennas} writes them. */
    public static ChannelWriter of(Setup setup, Columns columns, Sensing sensing) {
        return new ChannelWriter(
                setup,
                columns.count,
                sensing.antennas,
                sensing.antennaRows,
                columns.inDelay ? columns.order.taps : null);
    }

    /** The tile of that index, for the caller to fill. */
    public Tile tile(int receiver, int index) {
        return columns[receiver].tiles[index];
    }

    /** Writes the tiles, times the gain. The transform from taps to subcarriers is unitary. */
    public void write(double gain, float[] channel) {
        float scale = (float) (fft == null ? gain : gain / Math.sqrt(subcarriers));
        for (int receiver = 0; receiver < columns.length; receiver++) {
            for (int first = 0; first < antennas; first += lanes) {
                columns[receiver].transposeRows(antennaRows, first, subcarriers, line, columnRows);
                if (fft != null) {
                    line.transform(fft);
                }
                int to = 2 * (receiver * subcarriers * antennas + first);
                layouts.join(
                        line.values,
                        subcarrierRows,
                        Math.min(lanes, antennas - first),
                        scale,
                        channel,
                        to,
                        2 * antennas);
            }
        }
    }
}
