package org.stcs.replay.array;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * Presents a stored array as a flat sequence of complex values, with its axes in a requested order. If the file has
 * another order, consecutive values are scattered across it, so they are read a window at a time.
 */
public final class ArrayView {
    private static final int MIN_WINDOW_VALUES = 1 << 12;
    private static final int MAX_WINDOW_VALUES = 1 << 20;

    /** A window should cover this many adjacent items of the file, to amortise each system call. */
    private static final int MIN_CONTIGUOUS_ITEMS = 1 << 10;

    private static final int NEIGHBOURING_BYTES = 64;

    private final long[] lengths;

    /** For each axis, the distance between neighbouring indices, in complex values. */
    private final long[] strides;

    /**
     * The axis along which the window moves. A window holds one index of each earlier axis, {@link #depth} indices of
     * this one, and all indices of each later one.
     */
    private final int split;

    private final long depth;
    private final SliceReader[] readers;
    private final SliceReader.Slice window;
    private long windowStart;
    private long windowEnd;

    /**
     * {@code axes} lists the stored axes in the requested order, slowest first. An axis that is not listed is fixed at
     * index 0.
     */
    ArrayView(Component real, Component imaginary, int[] axes) {
        Layout layout = real.layout();
        lengths = Arrays.stream(axes).mapToLong(layout.shape()::get).toArray();
        strides = new long[axes.length];
        long size = 1;
        for (int axis = axes.length - 1; axis >= 0; axis--) {
            strides[axis] = size;
            size *= Math.max(lengths[axis], 1);
        }
        long maxValues = windowValues(layout, axes[0]);
        int first = 0;
        while (strides[first] > maxValues) {
            first++;
        }
        split = first;
        depth = Math.max(1, Math.min(lengths[split], maxValues / strides[split]));
        window = new SliceReader.Slice(axes.length, (int) (depth * strides[split]));
        for (int axis = split; axis < axes.length; axis++) {
            window.step[axis] = (int) (2 * strides[axis]);
            window.to[axis] = lengths[axis];
        }
        readers = areInterleaved(real, imaginary)
                ? new SliceReader[] {new SliceReader(List.of(real, imaginary), 0, axes)}
                : new SliceReader[] {
                    new SliceReader(List.of(real), 0, axes), new SliceReader(List.of(imaginary), 1, axes)
                };
    }

    /** Returns the smallest window that reads efficiently, because filling a large one would stall a paced replay. */
    private long windowValues(Layout layout, int slowest) {
        long indices = (MIN_CONTIGUOUS_ITEMS - 1) / Math.max(layout.stride(slowest), 1) + 1;
        if (!layout.tile().equals(layout.shape())) {
            indices = Math.max(indices, layout.tile().get(slowest));
        }
        return (long) Math.max(MIN_WINDOW_VALUES, Math.min((double) indices * (double) strides[0], MAX_WINDOW_VALUES));
    }

    private static boolean areInterleaved(Component real, Component imaginary) {
        return real.file().equals(imaginary.file())
                && real.layout().equals(imaginary.layout())
                && real.itemBytes() == imaginary.itemBytes()
                && Math.abs(real.start() - imaginary.start()) <= NEIGHBOURING_BYTES;
    }

    /** Reads {@code count} complex values, starting at index {@code first}. */
    public void read(long first, float[] into, int count) throws IOException {
        for (int done = 0; done < count; ) {
            long next = first + done;
            if (next < windowStart || next >= windowEnd) {
                moveWindowTo(next);
            }
            int values = (int) Math.min(count - done, windowEnd - next);
            System.arraycopy(window.floats, (int) (2 * (next - windowStart)), into, 2 * done, 2 * values);
            done += values;
        }
    }

    private void moveWindowTo(long value) throws IOException {
        windowStart = 0;
        windowEnd = 0;
        long start = 0;
        for (int axis = 0; axis <= split; axis++) {
            long index = value / strides[axis] % lengths[axis];
            long held = axis == split ? depth : 1;
            window.from[axis] = index - index % held;
            window.to[axis] = Math.min(window.from[axis] + held, lengths[axis]);
            start += window.from[axis] * strides[axis];
        }
        for (SliceReader reader : readers) {
            reader.fill(window);
        }
        windowStart = start;
        windowEnd = start + (window.to[split] - window.from[split]) * strides[split];
    }
}
