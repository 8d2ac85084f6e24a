package org.stcs.estimator.kernel;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Pairs of rows: entry {@code i} reads row {@code from[i]} of one tile and writes row {@code to[i]} of another. */
public final class RowMap {
    public final int[] from;
    public final int[] to;

    public RowMap(int rows) {
        from = new int[rows];
        to = new int[rows];
    }

    /** Fills the rows of the target in order, each from the row that {@code source} names for it. */
    public static RowMap gathering(int rows, IntUnaryOperator source) {
        RowMap map = new RowMap(rows);
        Arrays.setAll(map.from, source);
        Arrays.setAll(map.to, row -> row);
        return map;
    }

    /** Those rows, each of which stays where it is. */
    public static RowMap inPlace(int[] rows) {
        RowMap map = gathering(rows.length, entry -> rows[entry]);
        System.arraycopy(rows, 0, map.to, 0, rows.length);
        return map;
    }

    /** Consecutive runs of rows, each of which stays where it is. */
    public static RowMap[] runsInPlace(int runs, int length) {
        RowMap[] maps = new RowMap[runs];
        for (int run = 0; run < runs; run++) {
            maps[run] =
                    inPlace(IntStream.range(run * length, (run + 1) * length).toArray());
        }
        return maps;
    }
}
