package org.stcs.estimator.sensing;

import org.stcs.estimator.kernel.TileLayout;

/** Reorders the angles of each subcarrier in its own way. No two lanes move alike, so this has no vector form. */
final class Scrambler {
    private final TileLayout layout;
    private final int[][] orders;
    private final float[] before;

    /** On subcarrier {@code p}, the pilots see angle {@code orders[p][n]} in the place of angle {@code n}. */
    Scrambler(TileLayout layout, int[][] orders) {
        this.layout = layout;
        this.orders = orders;
        before = layout.newTile(orders[0].length);
    }

    /** Goes to the pilots' order or back from it, in the tile of that index, whose angle {@code n} is in {@code rows[n]}. */
    void reorder(float[] tile, int index, int[] rows, boolean toPilots) {
        System.arraycopy(tile, 0, before, 0, tile.length);
        int lanes = layout.lanes();
        for (int lane = 0; lane < Math.min(lanes, orders.length - index * lanes); lane++) {
            int[] order = orders[index * lanes + lane];
            for (int place = 0; place < order.length; place++) {
                int scrambled = layout.inTile(rows[place], lane);
                int plain = layout.inTile(rows[order[place]], lane);
                int from = toPilots ? plain : scrambled;
                int to = toPilots ? scrambled : plain;
                tile[to] = before[from];
                tile[to + lanes] = before[from + lanes];
            }
        }
    }
}
