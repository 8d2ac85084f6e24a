package org.stcs.estimator.operator;

import java.util.Arrays;
import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.kernel.TileLayout;
import org.stcs.estimator.link.Subcarriers;
import org.stcs.estimator.tile.Tile;

/**
 * Delay taps at twice the resolution of the band, for subcarriers at any positions:
 * {@code B[p][t] = exp(-2 pi j place[p] t / L)}, where L is twice the size of the subcarriers' grid. Paths between the
 * taps of a plain DFT leak over all of them, and here they do not. Both directions work across the lanes of a row of tiles.
 */
final class DelayBasis {
    private static final int OVERSAMPLING = 2;

    /** The number of taps. Those that the subcarriers could not tell from these are left out. */
    public final int taps;

    private final TileLayout layout;
    private final int rows;
    private final Fft fft;
    private final RowMap tapsToFft;
    private final RowMap fftToSubcarriers;
    private final RowMap subcarriersToFft;
    private final RowMap fftToTaps;
    private final Tile gathered;
    private final Tile line;

    /** The tiles that it is given have {@code rows} rows, rounded up to whole squares. */
    public DelayBasis(Kernels kernels, Subcarriers subcarriers, int rows) {
        layout = kernels.layout();
        this.rows = layout.squared(rows);
        int length = OVERSAMPLING * subcarriers.gridSize();
        taps = subcarriers.count() == 1 ? 1 : (length - 1) / subcarriers.usualStep() + 1;
        fft = kernels.newFft(length);
        int early = (int) (Subcarriers.EARLY_SHARE * taps);
        tapsToFft = RowMap.gathering(taps, tap -> tap);
        Arrays.setAll(tapsToFft.to, tap -> Math.floorMod(tap - early, length));
        fftToTaps = RowMap.gathering(taps, tap -> fft.rowOf(tapsToFft.to[tap]));
        fftToSubcarriers = RowMap.gathering(subcarriers.count(), rank -> fft.rowOf(subcarriers.gridPlace(rank)));
        subcarriersToFft = RowMap.gathering(subcarriers.count(), rank -> rank);
        Arrays.setAll(subcarriersToFft.to, rank -> Math.floorMod(-subcarriers.gridPlace(rank), length));
        gathered = new Tile(kernels, layout.squared(Math.max(taps, subcarriers.count())));
        line = new Tile(kernels, length);
    }

    /** {@code B x}. It overwrites the source. */
    public void toSubcarriers(Tile[] tapTiles, Tile[] subcarrierTiles) {
        transform(tapTiles, tapsToFft, fftToSubcarriers, subcarrierTiles);
    }

    /** {@code B^H y}. It overwrites the source. */
    public void toTaps(Tile[] subcarrierTiles, Tile[] tapTiles) {
        transform(subcarrierTiles, subcarriersToFft, fftToTaps, tapTiles);
    }

    private void transform(Tile[] source, RowMap in, RowMap out, Tile[] target) {
        int lanes = layout.lanes();
        for (Tile tile : source) {
            tile.transposeSquares(rows);
        }
        for (int first = 0; first < rows; first += lanes) {
            for (int tile = 0; tile < source.length; tile++) {
                gathered.copySquareFrom(source[tile], first, tile * lanes);
            }
            line.clear();
            line.moveFrom(gathered, in);
            line.transform(fft);
            gathered.clear();
            gathered.moveFrom(line, out);
            for (int tile = 0; tile < target.length; tile++) {
                target[tile].copySquareFrom(gathered, tile * lanes, first);
            }
        }
        for (Tile tile : target) {
            tile.transposeSquares(rows);
        }
    }
}
