package org.stcs.estimator.kernel;

import static org.stcs.estimator.kernel.Lanes.ORIGIN;
import static org.stcs.estimator.kernel.Lanes.ROW;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** Bluestein's transform, for lengths with a large prime factor: a DFT written as a convolution with a chirp. */
final class ChirpFft extends VectorFft {
    private final TileKernels tiles = new VectorTileKernels();
    private final MixedRadixFft convolver;
    private final RowMap inOrder;
    private final RowMap sorting;
    /** Reads a forward transform at {@code -n}, which makes it an inverse one. */
    private final RowMap mirroring;

    private final float[] chirp;
    private final float[] response;
    private final float[] padded;
    private final float[] filtered;

    ChirpFft(int length) {
        super(length);
        int size = 2 * Integer.highestOneBit(2 * length - 1);
        convolver = new MixedRadixFft(size);
        inOrder = RowMap.gathering(length, row -> row);
        sorting = RowMap.gathering(size, convolver::rowOf);
        mirroring = RowMap.gathering(length, row -> convolver.rowOf((size - row) % size));
        padded = Lanes.LAYOUT.newTile(size);
        filtered = Lanes.LAYOUT.newTile(size);
        chirp = new float[2 * length];
        double[] impulse = new double[2 * size];
        for (int n = 0; n < length; n++) {
            double angle = Math.PI * ((long) n * n % (2L * length)) / length;
            double cos = StrictMath.cos(angle);
            double sin = StrictMath.sin(angle);
            chirp[2 * n] = (float) cos;
            chirp[2 * n + 1] = (float) -sin;
            for (int at : new int[] {n, (size - n) % size}) {
                impulse[2 * at] = cos;
                impulse[2 * at + 1] = sin;
            }
        }
        JTransformsFft.stayOnCallingThread();
        new DoubleFFT_1D(size).complexForward(impulse);
        response = new float[2 * size];
        for (int i = 0; i < response.length; i++) {
            response[i] = (float) (impulse[i] / size);
        }
    }

    @Override
    public void forward(float[] tile) {
        tiles.modulate(tile, inOrder, length, chirp, padded);
        Arrays.fill(padded, ORIGIN + length * ROW, padded.length, 0);
        convolver.forward(padded);
        tiles.modulate(padded, sorting, convolver.length, response, filtered);
        convolver.forward(filtered);
        tiles.modulate(filtered, mirroring, length, chirp, tile);
    }

    @Override
    public int rowOf(int output) {
        return output;
    }
}
