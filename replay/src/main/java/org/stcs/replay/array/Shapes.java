package org.stcs.replay.array;

import java.util.List;
import java.util.stream.Collectors;

/** Arithmetic on array shapes. It guards against overflow, because a file can declare any lengths. */
public final class Shapes {
    /** This is HDF5's limit on the number of axes. */
    public static final int MAX_RANK = 32;

    private Shapes() {}

    /** How many bytes such an array takes, or {@link Long#MAX_VALUE} if that does not fit. */
    public static long bytes(List<Long> shape, long itemBytes) {
        if (shape.contains(0L)) {
            return 0;
        }
        long product = itemBytes;
        for (long length : shape) {
            product = length < 0 || product > Long.MAX_VALUE / length ? Long.MAX_VALUE : product * length;
        }
        return product;
    }

    /** Formats a shape as a Python tuple. */
    public static String text(List<Long> shape) {
        return shape.stream()
                .map(String::valueOf)
                .collect(Collectors.joining(", ", "(", shape.size() == 1 ? ",)" : ")"));
    }
}
