package org.stcs.replay.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.stcs.replay.file.InputFile;

/**
 * Copies a rectangular slice of a stored array into interleaved floats. It follows the file's order, so that reads move
 * forward. It reads one component, or both if they are interleaved in the file.
 */
final class SliceReader {
    private final Component[] components;
    private final Component first;
    private final int firstFloat;
    private final long start;
    private final int itemSpan;

    /** The view's axes from the slowest in the file to the fastest. The arrays below are in this order. */
    private final int[] order;

    private final long[] tile;
    private final long[] stride;
    private final long[] tileStride;
    private final int[] count;

    /**
     * @param firstFloat 0 if the first component is the real part, else 1
     * @param axes the stored axis behind each axis of the view
     */
    SliceReader(List<Component> components, int firstFloat, int[] axes) {
        this.components = components.toArray(Component[]::new);
        this.firstFloat = firstFloat;
        first = components.get(0);
        start = components.stream().mapToLong(Component::start).min().orElseThrow();
        itemSpan = components.stream()
                .mapToInt(part -> (int) (part.start() - start) + part.format().bytes())
                .max()
                .orElseThrow();
        Layout layout = first.layout();
        order = IntStream.range(0, axes.length)
                .boxed()
                .sorted(Comparator.comparing((Integer axis) -> layout.tile().get(axes[axis]) > 1)
                        .thenComparingLong(axis -> -layout.stride(axes[axis])))
                .mapToInt(Integer::intValue)
                .toArray();
        tile = Arrays.stream(order)
                .mapToLong(axis -> layout.tile().get(axes[axis]))
                .toArray();
        stride = Arrays.stream(order)
                .mapToLong(axis -> layout.stride(axes[axis]))
                .toArray();
        tileStride = Arrays.stream(order)
                .mapToLong(axis -> layout.tileStride(axes[axis]))
                .toArray();
        count = new int[axes.length];
    }

    /**
     * The index ranges from {@code from} to {@code to}, exclusive, and their destination. {@code step} is each axis's
     * stride in {@code floats}.
     */
    static final class Slice {
        final long[] from;
        final long[] to;
        final int[] step;
        final float[] floats;

        Slice(int rank, int values) {
            from = new long[rank];
            to = new long[rank];
            step = new int[rank];
            floats = new float[2 * values];
        }
    }

    void fill(Slice slice) throws IOException {
        eachTile(slice, 0, 0, firstFloat);
    }

    private void eachTile(Slice slice, int level, long item, int to) throws IOException {
        if (level == order.length) {
            eachRow(slice, 0, item, to);
            return;
        }
        int axis = order[level];
        for (long index = slice.from[axis]; index < slice.to[axis]; index += count[level]) {
            long inTile = index % tile[level];
            count[level] = (int) Math.min(slice.to[axis] - index, tile[level] - inTile);
            eachTile(
                    slice,
                    level + 1,
                    item + index / tile[level] * tileStride[level] + inTile * stride[level],
                    to + (int) (index - slice.from[axis]) * slice.step[axis]);
        }
    }

    private void eachRow(Slice slice, int level, long item, int to) throws IOException {
        int toStep = slice.step[order[level]];
        if (level < order.length - 1) {
            for (int i = 0; i < count[level]; i++) {
                eachRow(slice, level + 1, item + i * stride[level], to + i * toStep);
            }
            return;
        }
        long step = stride[level] * first.itemBytes();
        int most = (int) ((InputFile.MAX_READ - itemSpan) / step) + 1;
        for (int done = 0; done < count[level]; done += most) {
            int items = Math.min(most, count[level] - done);
            ByteBuffer bytes = first.file()
                    .read(start + item * first.itemBytes() + done * step, (int) ((items - 1) * step) + itemSpan);
            for (int i = 0; i < components.length; i++) {
                int at = bytes.position() + (int) (components[i].start() - start);
                components[i]
                        .format()
                        .decode(bytes, at, (int) step, items, slice.floats, to + done * toStep + i, toStep);
            }
        }
    }
}
