package org.stcs.replay.array;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a whole array into memory, such as a pilot matrix. Unlike samples, its values may be real. */
public final class WholeArray {
    private WholeArray() {}

    /**
     * Returns interleaved complex values, with the last axis fastest. The caller must have checked the size. Real
     * integers are not scaled, so that a matrix of ones and zeros keeps its values.
     *
     * @param paired whether the last axis of a real array holds I and Q
     */
    public static float[] read(Variable variable, boolean paired) throws IOException {
        List<Long> shape = variable.shape().subList(0, variable.shape().size() - (paired ? 1 : 0));
        int[] axes = IntStream.range(0, shape.size()).toArray();
        float[] values = new float[Math.toIntExact(Shapes.bytes(shape, 2))];
        List<Component> parts = variable.loader().load();
        Component real = parts.get(0);
        if (paired || parts.size() == 2) {
            new ArrayView(real, paired ? real.secondAlong(shape.size()) : parts.get(1), axes)
                    .read(0, values, values.length / 2);
            return values;
        }
        Component plain = new Component(
                real.file(), real.start(), real.itemBytes(), real.format().unscaled(), real.layout());
        new ArrayView(plain, plain, axes).read(0, values, values.length / 2);
        for (int at = 1; at < values.length; at += 2) {
            values[at] = 0;
        }
        return values;
    }
}
