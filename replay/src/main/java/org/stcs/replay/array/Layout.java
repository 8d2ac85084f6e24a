package org.stcs.replay.array;

import java.util.List;

/**
 * Where an array's items lie: in tiles of one shape, side by side. Most arrays are one tile.
 *
 * @param columnMajor whether the first axis is the fastest, both in a tile and among tiles, or else the last
 */
public record Layout(List<Long> shape, List<Long> tile, boolean columnMajor) {
    public Layout(List<Long> shape, boolean columnMajor) {
        this(shape, shape, columnMajor);
    }

    /** In items, from one index to the next inside a tile. */
    long stride(int axis) {
        long stride = 1;
        for (int other = 0; other < shape.size(); other++) {
            stride *= isFaster(other, axis) ? tile.get(other) : 1;
        }
        return stride;
    }

    /** In items, from one tile to the next. */
    long tileStride(int axis) {
        long stride = Shapes.bytes(tile, 1);
        for (int other = 0; other < shape.size(); other++) {
            stride *= isFaster(other, axis) ? (shape.get(other) - 1) / Math.max(tile.get(other), 1) + 1 : 1;
        }
        return stride;
    }

    private boolean isFaster(int axis, int than) {
        return columnMajor ? axis < than : axis > than;
    }
}
