package org.stcs.replay.array;

import java.util.List;

/**
 * The storage order of an array, as a sequence of equally shaped tiles. Only chunked HDF5 has more than one tile.
 *
 * @param columnMajor true if the first axis varies fastest, and false if the last does, both within a tile and among
 *     tiles
 */
public record Layout(List<Long> shape, List<Long> tile, boolean columnMajor) {
    public Layout(List<Long> shape, boolean columnMajor) {
        this(shape, shape, columnMajor);
    }

    /** The distance between neighbouring indices within a tile, in items. */
    long stride(int axis) {
        long stride = 1;
        for (int other = 0; other < shape.size(); other++) {
            stride *= isFaster(other, axis) ? tile.get(other) : 1;
        }
        return stride;
    }

    /** The distance between neighbouring tiles, in items. */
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
