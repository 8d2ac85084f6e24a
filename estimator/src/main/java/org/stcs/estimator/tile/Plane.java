package org.stcs.estimator.tile;

import java.util.Arrays;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.PathKernels;
import org.stcs.estimator.kernel.TileKernels;
import org.stcs.estimator.kernel.TileLayout;

/** Real columns side by side, as a {@link Tile} holds complex ones. */
public final class Plane {
    /** The values in the order of {@link TileLayout}, for kernels that have no method here. */
    public final float[] values;

    private final TileKernels passes;
    private final PathKernels paths;
    private final TileLayout layout;

    public Plane(Kernels kernels, int rows) {
        passes = kernels.tiles();
        paths = kernels.paths();
        layout = kernels.layout();
        values = layout.newPlane(rows);
    }

    public float get(int row, int lane) {
        return values[layout.inPlane(row, lane)];
    }

    /** See {@link PathKernels#listPeaks}. The array {@code rows} needs one entry for each row. */
    public int listPeaks(int run, float[] levels, int[] rows, Plane peaks) {
        return paths.listPeaks(values, run, levels, rows, peaks.values);
    }

    /** Of the first {@code count} rows, lists those in which a lane is positive, and returns how many they are. */
    public int listPositive(int lane, int count, int[] rows) {
        int first = layout.inPlane(0, lane);
        int lanes = layout.lanes();
        int listed = 0;
        for (int row = 0; row < count; row++) {
            rows[listed] = row;
            // The sign bit spares a branch that would often be mispredicted.
            listed += Float.floatToRawIntBits(0 - values[first + lanes * row]) >>> 31;
        }
        return listed;
    }

    public void set(int row, int lane, float value) {
        values[layout.inPlane(row, lane)] = value;
    }

    public void fillRow(int row, float value) {
        int first = layout.inPlane(row, 0);
        for (int lane = 0; lane < layout.lanes(); lane++) {
            values[first + lane] = value;
        }
    }

    public float sumOfRow(int row) {
        return layout.sumOfLanes(values, layout.inPlane(row, 0));
    }

    public void clear() {
        Arrays.fill(values, 0);
    }

    /** {@code this[i] += weight |tile[rows[i]]|^2}. */
    public void addEnergy(Tile tile, int[] rows, float[] weight) {
        passes.addEnergy(tile.values, rows, weight, values);
    }

    /** {@code weighted = sum_i this[i] |tile[rows[i]]|^2} and {@code total = sum_i |tile[rows[i]]|^2}. */
    public void weighEnergy(Tile tile, int[] rows, float[] weighted, float[] total) {
        passes.overlap(tile.values, rows, values, weighted, total);
    }

    /** {@code this = (1 - step) this + step update}. */
    public void stepTowards(Plane update, float[] step) {
        passes.blend(values, update.values, step);
    }
}
