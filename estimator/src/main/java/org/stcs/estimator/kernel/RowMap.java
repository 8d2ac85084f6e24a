package org.stcs.estimator.kernel;

/** Pairs of rows: entry {@code i} reads row {@code from[i]} of one tile and writes row {@code to[i]} of another. */
public final class RowMap {
    public final int[] from;
    public final int[] to;

    public RowMap(int rows) {
        from = new int[rows];
        to = new int[rows];
    }
}
