package org.stcs.estimator.tile;

import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.MatrixKernels;
import org.stcs.estimator.kernel.TileLayout;

/** A dense complex matrix that multiplies tiles: the same in every lane, or one for each. It starts as zeros. */
public final class TileMatrix {
    private final MatrixKernels kernels;
    private final TileLayout layout;
    private final int rows;
    private final int columns;
    private final boolean byLane;
    private final float[] values;

    public TileMatrix(Kernels kernels, int rows, int columns, boolean byLane) {
        this.kernels = kernels.matrices();
        this.rows = rows;
        this.columns = columns;
        this.byLane = byLane;
        layout = kernels.layout();
        int blocks = (rows + MatrixKernels.BLOCK - 1) / MatrixKernels.BLOCK;
        values = byLane ? layout.newTile(rows * columns) : new float[2 * blocks * MatrixKernels.BLOCK * columns];
    }

    /** The lane matters only if each has its own matrix. */
    public void set(int row, int column, int lane, double real, double imaginary) {
        int inBlock = row % MatrixKernels.BLOCK;
        int at = byLane
                ? layout.inTile(row * columns + column, lane)
                : 2 * ((row - inBlock) * columns + column * MatrixKernels.BLOCK + inBlock);
        values[at] = (float) real;
        values[at + (byLane ? layout.lanes() : 1)] = (float) imaginary;
    }

    /**
     * Multiplies the source's first rows by this matrix, and writes the result from {@code firstTargetRow} on. The two
     * ranges must not overlap.
     */
    public void multiply(Tile source, Tile target, int firstTargetRow) {
        if (byLane) {
            kernels.multiplyByLane(values, rows, columns, source.values, target.values, firstTargetRow);
        } else {
            kernels.multiplyCommon(values, rows, columns, source.values, target.values, firstTargetRow);
        }
    }
}
