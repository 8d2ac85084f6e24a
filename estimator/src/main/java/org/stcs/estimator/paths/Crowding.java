package org.stcs.estimator.paths;

import java.util.Arrays;
import org.stcs.estimator.operator.AngleGrid;

/** How many paths lie around each point of the residual's spectrum. Paths come in clusters, so more are likely there. */
final class Crowding {
    /** The window reaches this share of all directions to either side, which is 2 degrees at half a wavelength. */
    private static final double DIRECTION_REACH = 0.02;

    /** And this many resolution cells in delay. */
    private static final double DELAY_REACH = 0.63;

    /** The resolution cells in the window, at one delay. */
    final double cells;

    private final Axes axes;
    private final AngleGrid grid;
    private final int rowReach;
    private final int columnReach;

    /** By bin of delay, then by direction. The polarisations count together. */
    private final byte[][] counts;

    private final int[] most;

    Crowding(Axes axes, AngleGrid grid, int bins) {
        this.axes = axes;
        this.grid = grid;
        rowReach = reach(grid.rows);
        columnReach = reach(grid.columns);
        cells = Math.max((2.0 * rowReach + 1) * axes.span[Axes.ROW] / grid.rows, 1)
                * Math.max((2.0 * columnReach + 1) * axes.span[Axes.COLUMN] / grid.columns, 1)
                * grid.array.polarisations();
        counts = new byte[bins][grid.rows * grid.columns];
        most = new int[bins];
    }

    private static int reach(int points) {
        return (int) Math.min(Math.max(points * DIRECTION_REACH, 3), Math.floorDiv(points - 1, 2));
    }

    void count(PathList paths) {
        for (int bin = 0; bin < most.length; bin++) {
            if (most[bin] > 0) {
                Arrays.fill(counts[bin], (byte) 0);
                most[bin] = 0;
            }
        }
        double reach = Math.min(DELAY_REACH / axes.span[Axes.DELAY], 0.49);
        for (int index = 0; index < paths.size(); index++) {
            double[] step = paths.get(index).step;
            int last = (int) Math.floor((step[Axes.DELAY] + reach) * most.length);
            for (int bin = (int) Math.ceil((step[Axes.DELAY] - reach) * most.length); bin <= last; bin++) {
                mark(Math.floorMod(bin, most.length), step);
            }
        }
    }

    private void mark(int bin, double[] step) {
        int row = (int) Math.round(step[Axes.ROW] * grid.rows);
        int column = (int) Math.round(step[Axes.COLUMN] * grid.columns);
        byte[] own = counts[bin];
        int highest = most[bin];
        for (int down = -rowReach; down <= rowReach; down++) {
            int first = grid.point(0, row + down, 0);
            int across = Math.floorMod(column - columnReach, grid.columns);
            for (int left = 2 * columnReach; left >= 0; left--) {
                int paths = Math.min(own[first + across] + 1, Byte.MAX_VALUE);
                own[first + across] = (byte) paths;
                highest = Math.max(highest, paths);
                across = across + 1 == grid.columns ? 0 : across + 1;
            }
        }
        most[bin] = highest;
    }

    int at(int point, int bin) {
        byte[] own = counts[bin];
        return own[point < own.length ? point : point - own.length];
    }

    /** The largest count at that delay. */
    int most(int bin) {
        return most[bin];
    }
}
