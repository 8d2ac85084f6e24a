package org.stcs.estimator.kernel;

/** The passes between layouts, one value at a time, for any number of lanes. */
final class ScalarLayoutKernels implements LayoutKernels {
    private final TileLayout layout;
    private final int lanes;

    ScalarLayoutKernels(TileLayout layout) {
        this.layout = layout;
        lanes = layout.lanes();
    }

    @Override
    public void transpose(float[] tile, int rows) {
        for (int row = 0; row < rows; row++) {
            int place = row % lanes;
            for (int lane = 0; lane < place; lane++) {
                int here = layout.inTile(row, lane);
                int there = layout.inTile(row - place + lane, place);
                swap(tile, here, there);
                swap(tile, here + lanes, there + lanes);
            }
        }
    }

    @Override
    public void transposeInto(
            float[][] sources, int tiles, int[] from, int first, float sign, float[] target, int[] to) {
        for (int column = 0; column < tiles * lanes; column++) {
            float[] source = sources[column / lanes];
            for (int place = 0; place < lanes; place++) {
                int at = layout.inTile(from[first + place], column % lanes);
                target[layout.inTile(to[column], place)] = source[at];
                target[layout.inTile(to[column], place) + lanes] = sign * source[at + lanes];
            }
        }
    }

    private static void swap(float[] values, int first, int second) {
        float held = values[first];
        values[first] = values[second];
        values[second] = held;
    }

    @Override
    public void split(float[] samples, int first, int count, float scale, float[] tile, int row) {
        for (int square = 0; square < count; square += lanes) {
            for (int lane = 0; lane < lanes; lane++) {
                int sample = square + lane;
                int to = layout.inTile(row + square, lane);
                tile[to] = sample < count ? scale * samples[first + 2 * sample] : 0;
                tile[to + lanes] = sample < count ? scale * samples[first + 2 * sample + 1] : 0;
            }
        }
    }

    @Override
    public void join(float[] tile, int[] rows, int count, float scale, float[] samples, int first, int pitch) {
        for (int i = 0; i < rows.length; i++) {
            for (int lane = 0; lane < count; lane++) {
                int from = layout.inTile(rows[i], lane);
                samples[first + i * pitch + 2 * lane] = scale * tile[from];
                samples[first + i * pitch + 2 * lane + 1] = scale * tile[from + lanes];
            }
        }
    }

    @Override
    public void joinAndAdd(float[] tile, int[] rows, int count, float scale, float[] samples, int first, int pitch) {
        for (int i = 0; i < rows.length; i++) {
            for (int lane = 0; lane < count; lane++) {
                int from = layout.inTile(rows[i], lane);
                samples[first + i * pitch + 2 * lane] += scale * tile[from];
                samples[first + i * pitch + 2 * lane + 1] += scale * tile[from + lanes];
            }
        }
    }
}
