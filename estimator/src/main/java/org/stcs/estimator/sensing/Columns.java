package org.stcs.estimator.sensing;

import java.util.Arrays;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.TileKernels;
import org.stcs.estimator.solver.Training;

/** One block's observations, scaled to unit power, as tiles whose lanes are delay taps or subcarriers. */
public final class Columns {
    public final ColumnTransform transform;

    /** Each of shape (M), of which the first rows are the slots used. */
    public final float[][] tiles;

    /** {@code mean |y|^2} for each column. */
    public final double[] power;

    private final TileKernels kernels;
    private final float[] silence;
    private final int[] silentRows;
    private final float[] sums;

    public Columns(Kernels kernels, int subcarriers, int trainingLength, boolean inDelay) {
        this.kernels = kernels.tiles();
        transform = new ColumnTransform(kernels, subcarriers, inDelay);
        tiles = new float[kernels.layout().tilesFor(subcarriers)][];
        Arrays.setAll(tiles, tile -> kernels.layout().newTile(trainingLength));
        power = new double[subcarriers];
        silence = kernels.layout().newTile(1);
        silentRows = new int[trainingLength];
        sums = new float[kernels.layout().lanes()];
    }

    public void load(Training training) {
        transform.toColumns(training.observations, training.slots, training.rows, 1 / Math.sqrt(training.power), tiles);
        for (int tile = 0; tile < tiles.length; tile++) {
            kernels.residual(silence, tiles[tile], silentRows, training.rows, sums);
            int first = tile * sums.length;
            for (int lane = 0; lane < Math.min(sums.length, power.length - first); lane++) {
                power[first + lane] = (double) sums[lane] / training.rows;
            }
        }
    }
}
