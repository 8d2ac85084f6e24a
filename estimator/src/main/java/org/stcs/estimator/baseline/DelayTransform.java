package org.stcs.estimator.baseline;

import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.tile.Tile;

/** The unitary DFT between subcarriers and delay taps, along the rows of a {@link Matrix}, for each receive antenna. */
final class DelayTransform {
    private final int lanes;
    private final int length;
    private final Fft fft;
    private final Tile tile;
    private final float unitary;

    DelayTransform(Kernels kernels, int length) {
        this.length = length;
        fft = kernels.newFft(length);
        lanes = kernels.layout().lanes();
        tile = new Tile(kernels, length);
        unitary = (float) (1 / Math.sqrt(length));
    }

    /** Transforms the first {@code rows} rows in place. */
    void toTaps(Matrix matrix, int rows) {
        transform(false, matrix, rows);
    }

    void toSubcarriers(Matrix matrix, int rows) {
        transform(true, matrix, rows);
    }

    private void transform(boolean forward, Matrix matrix, int rows) {
        int lines = rows * (matrix.columns / length);
        for (int first = 0; first < lines; first += lanes) {
            int count = Math.min(lanes, lines - first);
            tile.clear();
            for (int lane = 0, at = first * length; lane < count; lane++) {
                for (int column = 0; column < length; column++, at++) {
                    tile.set(column, lane, matrix.re[at], matrix.im[at]);
                }
            }
            if (forward) {
                tile.transform(fft);
            } else {
                tile.transformBack(fft);
            }
            for (int lane = 0, at = first * length; lane < count; lane++) {
                for (int column = 0; column < length; column++, at++) {
                    matrix.re[at] = unitary * tile.real(fft.rowOf(column), lane);
                    matrix.im[at] = unitary * tile.imaginary(fft.rowOf(column), lane);
                }
            }
        }
    }
}
