package org.stcs.replay.array;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * A stored array with its axes in the order that its reader wants, as one run of complex values. Where the file has
 * another order, what is wanted next is spread all over it, so values are gathered a window at a time.
 */
public final class ArrayView {
    private static final int MIN_WINDOW_VALUES = 1 << 12;
    private static final int MAX_WINDOW_VALUES = 1 << 20;

    /** Enough items side by side to be worth a system call. */
    private static final int WORTHWHILE_RUN = 1 << 10;

    private static final int NEIGHBOURING_BYTES = 64;

    private final long[] lengths;

    /** In values, from one index of each axis to the next. */
    private final long[] strides;

    /** A window holds one index of each axis before this one, {@link #depth} of this one, and all of the rest. */
    private final int split;

    private final long depth;
    private final BoxReader[] readers;
    private final BoxReader.Box window;
    private long windowStart;
    private long windowEnd;

    /** {@code axes} are the stored axes, slowest first. Any that is left out stays at index 0. */
    ArrayView(Component real, Component imaginary, int[] axes) {
        Layout layout = real.layout();
        lengths = Arrays.stream(axes).mapToLong(layout.shape()::get).toArray();
        strides = new long[axes.length];
        long size = 1;
        for (int axis = axes.length - 1; axis >= 0; axis--) {
            strides[axis] = size;
            size *= Math.max(lengths[axis], 1);
        }
        long budget = windowValues(layout, axes[0]);
        int first = 0;
        while (strides[first] > budget) {
            first++;
        }
        split = first;
        depth = Math.max(1, Math.min(lengths[split], budget / strides[split]));
        window = new BoxReader.Box(axes.length, (int) (depth * strides[split]));
        for (int axis = split; axis < axes.length; axis++) {
            window.step[axis] = (int) (2 * strides[axis]);
            window.to[axis] = lengths[axis];
        }
        readers = areInterleaved(real, imaginary)
                ? new BoxReader[] {new BoxReader(List.of(real, imaginary), 0, axes)}
                : new BoxReader[] {new BoxReader(List.of(real), 0, axes), new BoxReader(List.of(imaginary), 1, axes)};
    }

    /** No more than pays, because filling a window holds up a paced replay. */
    private long windowValues(Layout layout, int slowest) {
        long indices = (WORTHWHILE_RUN - 1) / Math.max(layout.stride(slowest), 1) + 1;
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

    /** Reads {@code count} values from value {@code first} on. */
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
        for (BoxReader reader : readers) {
            reader.fill(window);
        }
        windowStart = start;
        windowEnd = start + (window.to[split] - window.from[split]) * strides[split];
    }
}
