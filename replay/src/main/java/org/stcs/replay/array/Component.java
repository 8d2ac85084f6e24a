package org.stcs.replay.array;

import java.util.List;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.file.SampleFormat;

/**
 * The location of an array's real or imaginary parts in a file.
 *
 * @param start the position of the first number, in bytes
 * @param itemBytes the distance between items, which exceeds the number's size if other fields lie between
 */
public record Component(InputFile file, long start, int itemBytes, SampleFormat format, Layout layout) {
    /** Returns a component whose numbers are contiguous. */
    public static Component plane(InputFile file, long start, SampleFormat format, Layout layout) {
        return new Component(file, start, format.bytes(), format, layout);
    }

    /** Returns the real and imaginary components of interleaved I and Q. */
    public static List<Component> pairs(InputFile file, long start, SampleFormat format, Layout layout) {
        Component real = new Component(file, start, 2 * format.bytes(), format, layout);
        return List.of(real, real.shifted(format.bytes()));
    }

    /** Returns this component shifted by one index along an axis. Along an I/Q axis, that gives the Q parts. */
    Component secondAlong(int axis) {
        return shifted(itemBytes * (layout.tile().get(axis) == 1 ? layout.tileStride(axis) : layout.stride(axis)));
    }

    public Component shifted(long bytes) {
        return new Component(file, start + bytes, itemBytes, format, layout);
    }
}
