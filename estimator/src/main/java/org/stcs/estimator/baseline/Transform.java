package org.stcs.estimator.baseline;

import java.util.Arrays;
import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.TileLayout;

/** A unitary DFT along either axis of a {@link Matrix}, on the kernels' FFT. */
final class Transform {
    private final TileLayout layout;
    private final int lanes;
    private final int length;
    private final Fft fft;
    private final float[] tile;
    private final float unitary;

    Transform(Kernels kernels, int length) {
        this(kernels, kernels.newFft(length), length);
    }

    Transform(Kernels kernels, Fft fft, int length) {
        this.fft = fft;
        this.length = length;
        layout = kernels.layout();
        lanes = layout.lanes();
        tile = layout.newTile(length);
        unitary = (float) (1 / Math.sqrt(length));
    }

    /**
     * Transforms each column. Row {@code i} of the source is input {@code inputs[i]}, and the inputs not listed are
     * zero. Row {@code i} of the target is output {@code outputs[i]}.
     */
    void columns(
            boolean forward,
            Matrix source,
            int[] inputs,
            int sourceRows,
            Matrix target,
            int[] outputs,
            int targetRows) {
        int columns = source.columns;
        for (int first = 0; first < columns; first += lanes) {
            int count = Math.min(lanes, columns - first);
            if (sourceRows < length || count < lanes) {
                Arrays.fill(tile, 0);
            }
            for (int row = 0; row < sourceRows; row++) {
                int at = layout.inTile(inputs[row], 0);
                System.arraycopy(source.re, row * columns + first, tile, at, count);
                System.arraycopy(source.im, row * columns + first, tile, at + lanes, count);
            }
            run(forward);
            for (int row = 0; row < targetRows; row++) {
                int at = layout.inTile(fft.rowOf(outputs[row]), 0);
                System.arraycopy(tile, at, target.re, row * columns + first, count);
                System.arraycopy(tile, at + lanes, target.im, row * columns + first, count);
            }
        }
    }

    /** Transforms each of the first rows, in place. */
    void rows(boolean forward, Matrix matrix, int rows) {
        for (int first = 0; first < rows; first += lanes) {
            int count = Math.min(lanes, rows - first);
            Arrays.fill(tile, 0);
            for (int lane = 0; lane < count; lane++) {
                for (int column = 0; column < length; column++) {
                    int at = layout.inTile(column, lane);
                    tile[at] = matrix.re[(first + lane) * length + column];
                    tile[at + lanes] = matrix.im[(first + lane) * length + column];
                }
            }
            run(forward);
            for (int lane = 0; lane < count; lane++) {
                for (int column = 0; column < length; column++) {
                    int at = layout.inTile(fft.rowOf(column), lane);
                    matrix.re[(first + lane) * length + column] = tile[at];
                    matrix.im[(first + lane) * length + column] = tile[at + lanes];
                }
            }
        }
    }

    private void run(boolean forward) {
        if (forward) {
            fft.forward(tile);
        } else {
            fft.inverse(tile);
        }
        for (int at = 0; at < tile.length; at++) {
            tile[at] *= unitary;
        }
    }
}
