package org.stcs.estimator.operator;

import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.PathKernels;
import org.stcs.estimator.tile.Tile;

/**
 * Any directions, each as a weighted sum of its nearest points on an {@link AngleGrid}, as in a non-uniform FFT. A direction
 * then costs a few products where it would cost N.
 */
public final class Directions {
    /** What a sum over the points can give. */
    public enum Part {
        VALUE,
        DERIVATIVE_BY_ROW_STEP,
        DERIVATIVE_BY_COLUMN_STEP
    }

    /** For {@link AngleGrid#transform}, ahead of {@link #interpolate}. */
    final float[] tapered;

    private final PathKernels kernels;
    private final AngleGrid grid;
    private final GridKernel down;
    private final GridKernel across;

    /** For each direction. Those beyond its points have no weight. */
    private final int taps;

    private final int[] points;
    private final int[] pointRows;
    private final float[][] weights;
    private final float[] conjugateTapered;
    private final Tile spread;

    public Directions(Kernels all, AngleGrid grid, int capacity) {
        kernels = all.paths();
        this.grid = grid;
        down = new GridKernel(grid.rows);
        across = new GridKernel(grid.columns);
        tapered = grid.weights(antenna -> down.taper(grid.rowOf(antenna)) * across.taper(grid.columnOf(antenna)));
        conjugateTapered = tapered.clone();
        for (int at = 1; at < tapered.length; at += 2) {
            conjugateTapered[at] = -tapered[at];
        }
        taps = Math.max(down.taps * across.taps, PathKernels.TAP_GROUP);
        points = new int[capacity * taps];
        pointRows = new int[points.length];
        weights = new float[Part.values().length][points.length];
        spread = new Tile(all, grid.size());
    }

    public void aim(int index, int polarisation, double rowStep, double columnStep) {
        int firstRow = down.aimAt(rowStep);
        int firstColumn = Math.floorMod(across.aimAt(columnStep), grid.columns);
        int tap = index * taps;
        for (int row = 0; row < down.taps; row++) {
            int start = grid.point(polarisation, firstRow + row, 0);
            for (int column = 0, place = firstColumn; column < across.taps; column++, tap++) {
                points[tap] = start + place;
                pointRows[tap] = grid.pointRows[start + place];
                weights[0][tap] = (float) (down.weights[row] * across.weights[column]);
                weights[1][tap] = (float) (down.slopes[row] * across.weights[column]);
                weights[2][tap] = (float) (down.weights[row] * across.slopes[column]);
                place = place + 1 == grid.columns ? 0 : place + 1;
            }
        }
    }

    /** Writes a row for each of the first directions: the transform's value there, times the conjugate of that row of turns. */
    @SuppressWarnings("EnumOrdinal") // The positions never leave this class.
    void interpolate(Part part, Tile transform, int count, Tile turns, Tile result) {
        kernels.interpolate(
                transform.values, pointRows, weights[part.ordinal()], taps, count, turns.values, result.values);
    }

    /** Writes {@code sum_i gains[i] calibration[n] steering_i[n]} for each antenna, over the first directions. */
    public void radiate(Tile gains, int count, Tile antennas) {
        spread.clear();
        kernels.spread(gains.values, points, weights[0], taps, count, spread.values);
        grid.transformBack(spread, conjugateTapered, antennas);
    }
}
