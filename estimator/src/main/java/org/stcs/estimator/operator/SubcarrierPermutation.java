package org.stcs.estimator.operator;

import java.util.stream.IntStream;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.tile.Tile;

/** Reorders the angles of each subcarrier in its own way. No two lanes move alike, so this has no vector form. */
final class SubcarrierPermutation {
    private final int lanes;
    private final int origin;
    /** On the subcarrier of rank {@code p}, the pilots see angle {@code orders[p][n]} in the place of angle {@code n}. */
    private final int[][] orders;

    private final float[] before;
    private final int[] starts;

    SubcarrierPermutation(Kernels kernels, LinkModel link) {
        lanes = kernels.layout().lanes();
        origin = kernels.layout().origin();
        orders = link.shared(int[][].class, "angle orders", () -> {
            int[][] listed = link.newPattern().angleOrders(link.subcarriers().count());
            return IntStream.range(0, listed.length)
                    .mapToObj(rank -> listed[link.subcarriers().indexOfRank(rank)])
                    .toArray(int[][]::new);
        });
        before = kernels.layout().newTile(link.antennas());
        starts = new int[link.antennas()];
    }

    /** Goes to the pilots' order, in the tile of that index, whose angle {@code n} is in {@code rows[n]}. */
    void toPilots(Tile tile, int index, int[] rows) {
        float[] values = tile.values;
        for (int lane = 0, used = prepare(tile, index, rows); lane < used; lane++) {
            int[] order = orders[index * lanes + lane];
            for (int place = 0; place < order.length; place++) {
                int from = starts[order[place]] + lane;
                values[starts[place] + lane] = before[from];
                values[starts[place] + lane + lanes] = before[from + lanes];
            }
        }
    }

    /** The reverse of {@link #toPilots}. */
    void fromPilots(Tile tile, int index, int[] rows) {
        float[] values = tile.values;
        for (int lane = 0, used = prepare(tile, index, rows); lane < used; lane++) {
            int[] order = orders[index * lanes + lane];
            for (int place = 0; place < order.length; place++) {
                int to = starts[order[place]] + lane;
                values[to] = before[starts[place] + lane];
                values[to + lanes] = before[starts[place] + lane + lanes];
            }
        }
    }

    /** Returns the number of lanes in use. */
    private int prepare(Tile tile, int index, int[] rows) {
        System.arraycopy(tile.values, 0, before, 0, before.length);
        for (int angle = 0; angle < starts.length; angle++) {
            starts[angle] = origin + 2 * lanes * rows[angle];
        }
        return Math.min(lanes, orders.length - index * lanes);
    }
}
