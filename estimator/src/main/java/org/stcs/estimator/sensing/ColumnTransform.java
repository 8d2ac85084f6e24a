package org.stcs.estimator.sensing;

import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.TileLayout;

/**
 * Goes between the users' interleaved arrays and tiles whose lanes are columns. Columns are either the subcarriers
 * themselves or, through a unitary transform, the delay taps. For that FFT the lanes are slots or antennas.
 */
public final class ColumnTransform {
    private final TileLayout layout;
    private final int lanes;
    private final int subcarriers;
    private final boolean inDelay;
    private final double norm;
    private final Fft fft;
    private final int[] outputAt;
    private final float[] scratch;

    public ColumnTransform(Kernels kernels, int subcarriers, boolean inDelay) {
        this.inDelay = inDelay;
        norm = inDelay ? Math.sqrt(subcarriers) : 1;
        this.subcarriers = subcarriers;
        layout = kernels.layout();
        lanes = layout.lanes();
        fft = kernels.newFft(subcarriers);
        scratch = layout.newTile(subcarriers);
        outputAt = new int[subcarriers];
        for (int output = 0; output < subcarriers; output++) {
            outputAt[output] = layout.inTile(inDelay ? fft.rowOf(output) : output, 0);
        }
    }

    /** Transforms the listed slots of {@code observations}, shape (M, P), into the first rows of the tiles. */
    public void toColumns(float[] observations, int[] slots, int slotCount, double gain, float[][] tiles) {
        float scale = (float) (gain / norm);
        for (int first = 0; first < slotCount; first += lanes) {
            int count = Math.min(lanes, slotCount - first);
            // Spare lanes repeat a slot: left alone, they would grow with every transform until they overflowed.
            for (int lane = 0; lane < lanes; lane++) {
                loadSlot(observations, slots[first + Math.min(lane, count - 1)], scale, lane);
            }
            if (inDelay) {
                fft.inverse(scratch);
            }
            for (int tap = 0; tap < subcarriers; tap++) {
                storeTap(outputAt[tap], count, tiles[tap / lanes], layout.inTile(first, tap % lanes));
            }
        }
    }

    /** Transforms tiles that hold antenna {@code n} in row {@code rows[n]} into {@code channel}, shape (P, N). */
    public void toChannel(float[][] tiles, int[] rows, double gain, float[] channel) {
        float scale = (float) (gain / norm);
        for (int first = 0; first < rows.length; first += lanes) {
            int count = Math.min(lanes, rows.length - first);
            for (int lane = 0; lane < lanes; lane++) {
                loadAntenna(tiles, rows[first + Math.min(lane, count - 1)], lane);
            }
            if (inDelay) {
                fft.forward(scratch);
            }
            for (int subcarrier = 0; subcarrier < subcarriers; subcarrier++) {
                storeSubcarrier(outputAt[subcarrier], count, scale, channel, 2 * (subcarrier * rows.length + first));
            }
        }
    }

    private void loadSlot(float[] observations, int slot, float scale, int lane) {
        int from = 2 * slot * subcarriers;
        int to = layout.inTile(0, lane);
        for (int subcarrier = 0; subcarrier < subcarriers; subcarrier++, to += 2 * lanes) {
            scratch[to] = scale * observations[from + 2 * subcarrier];
            scratch[to + lanes] = scale * observations[from + 2 * subcarrier + 1];
        }
    }

    private void storeTap(int from, int count, float[] tile, int firstTo) {
        for (int lane = 0, to = firstTo; lane < count; lane++, to += 2 * lanes) {
            tile[to] = scratch[from + lane];
            tile[to + lanes] = scratch[from + lanes + lane];
        }
    }

    private void loadAntenna(float[][] tiles, int row, int lane) {
        int from = layout.inTile(row, 0);
        int to = layout.inTile(0, lane);
        for (int tile = 0; tile < tiles.length; tile++) {
            float[] source = tiles[tile];
            int taps = Math.min(lanes, subcarriers - tile * lanes);
            for (int tap = 0; tap < taps; tap++, to += 2 * lanes) {
                scratch[to] = source[from + tap];
                scratch[to + lanes] = source[from + lanes + tap];
            }
        }
    }

    private void storeSubcarrier(int from, int count, float scale, float[] channel, int to) {
        for (int lane = 0; lane < count; lane++) {
            channel[to + 2 * lane] = scale * scratch[from + lane];
            channel[to + 2 * lane + 1] = scale * scratch[from + lanes + lane];
        }
    }
}
