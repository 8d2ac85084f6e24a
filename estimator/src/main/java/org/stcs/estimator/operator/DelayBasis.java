package org.stcs.estimator.operator;

import java.util.stream.IntStream;
import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.TileLayout;
import org.stcs.estimator.link.Subcarriers;
import org.stcs.estimator.tile.Matrix;
import org.stcs.estimator.tile.Tile;

/**
 * Delay taps at twice the resolution of the band, for subcarriers at any positions:
 * {@code B[p][t] = exp(-2 pi j place[p] t / L)}, where L is twice the size of the subcarriers' grid. Paths between the
 * taps of a plain DFT leak over all of them, and here they do not. Both directions work across the lanes of a row of tiles.
 */
public final class DelayBasis {
    private static final int OVERSAMPLING = 2;

    /** The number of taps. Those that the subcarriers could not tell from these are left out. */
    public final int taps;

    private final int lanes;
    private final int subcarriers;
    private final int[] inOrder;
    private final Fft fft;

    // The rows of the line: of each tap and each subcarrier before the FFT, and after it.
    private final int[] tapRows;
    private final int[] subcarrierRows;
    private final int[] tapResults;
    private final int[] subcarrierResults;

    /** Behind the FFT's rows come spare ones for the unused lanes of a last tile: a square to write to, and one of zeros. */
    private final Tile line;

    /** The tiles that it is given have {@code rows} rows, rounded up to whole squares. */
    public DelayBasis(Kernels kernels, Subcarriers band, int rows) {
        TileLayout layout = kernels.layout();
        lanes = layout.lanes();
        subcarriers = band.count();
        inOrder = IntStream.range(0, layout.squared(rows)).toArray();
        int length = OVERSAMPLING * band.gridSize();
        taps = subcarriers == 1 ? 1 : (length - 1) / band.usualStep() + 1;
        fft = kernels.newFft(length);
        int early = (int) (Subcarriers.EARLY_SHARE * taps);
        tapRows = layout.padded(taps, tap -> Math.floorMod(tap - early, length), length);
        subcarrierRows = layout.padded(subcarriers, rank -> Math.floorMod(-band.gridPlace(rank), length), length);
        tapResults = layout.padded(taps, tap -> fft.rowOf(tapRows[tap]), length + lanes);
        subcarrierResults = layout.padded(subcarriers, rank -> fft.rowOf(band.gridPlace(rank)), length + lanes);
        line = new Tile(kernels, length + 2 * lanes);
    }

    /** {@code B x}. */
    public void toSubcarriers(Matrix byTap, Matrix bySubcarrier) {
        transform(byTap, taps, tapRows, subcarrierResults, bySubcarrier);
    }

    /** {@code B^H y}. */
    public void toTaps(Matrix bySubcarrier, Matrix byTap) {
        transform(bySubcarrier, subcarriers, subcarrierRows, tapResults, byTap);
    }

    private void transform(Matrix source, int columns, int[] in, int[] out, Matrix target) {
        for (int first = 0; first < inOrder.length; first += lanes) {
            line.clear();
            source.transposeRows(inOrder, first, columns, line, in);
            line.transform(fft);
            target.setTransposedRows(first, line, out);
        }
    }
}
