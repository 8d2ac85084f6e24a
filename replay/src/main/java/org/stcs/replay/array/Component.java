package org.stcs.replay.array;

import java.util.List;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.file.SampleFormat;

/**
 * The real or the imaginary parts of an array, where they lie in a file.
 *
 * @param start the position of the first one, in bytes
 * @param itemBytes from one item to the next, which is more than the number takes if other fields lie between
 */
public record Component(InputFile file, long start, int itemBytes, SampleFormat format, Layout layout) {
    /** Numbers side by side. */
    public static Component plane(InputFile file, long start, SampleFormat format, Layout layout) {
        return new Component(file, start, format.bytes(), format, layout);
    }

    /** I, Q, I, Q and so on. */
    public static List<Component> pairs(InputFile file, long start, SampleFormat format, Layout layout) {
        Component real = new Component(file, start, 2 * format.bytes(), format, layout);
        return List.of(real, real.shifted(format.bytes()));
    }

    /** What lies at index 1 of an axis, as if at index 0. */
    Component secondAlong(int axis) {
        return shifted(itemBytes * (layout.tile().get(axis) == 1 ? layout.tileStride(axis) : layout.stride(axis)));
    }

    public Component shifted(long bytes) {
        return new Component(file, start + bytes, itemBytes, format, layout);
    }
}
