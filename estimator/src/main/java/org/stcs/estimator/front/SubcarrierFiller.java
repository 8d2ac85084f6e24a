package org.stcs.estimator.front;

import java.util.stream.IntStream;
import org.stcs.estimator.algebra.SmallMatrix;
import org.stcs.estimator.link.Subcarriers;

/**
 * Wiener interpolation onto the pilot subcarriers that are not in use, from the nearest that are. Unlike the
 * {@link Interpolator}, it takes other subcarriers in each call.
 */
final class SubcarrierFiller {
    private static final int MAX_WINDOW = 32;

    /** In the usual spacing. A subcarrier farther than this from all that are in use stays zero. */
    private static final int REACH = 8;

    private final int[] positions;
    private final int spacing;
    private final DelaySpectrum spectrum;
    private final Lags lags;
    private final SmallMatrix inverse;
    private final SmallMatrix cross;
    private final SmallMatrix weights;

    /** The ranks of the subcarriers in use. */
    private final int[] used;

    /** The positions of a window's sources, and after them of its target. */
    private final int[] window;

    private final int[] firstOfWindow = {-1};
    private int usedCount;
    private int size;

    SubcarrierFiller(Subcarriers subcarriers) {
        positions = IntStream.of(subcarriers.positions()).sorted().toArray();
        spacing = subcarriers.usualSpacing();
        int most = Math.min(MAX_WINDOW, positions.length);
        int span = Math.min(positions[positions.length - 1] - positions[0], 2 * MAX_WINDOW * spacing);
        lags = new Lags(most + 1, most, Math.min((most + 1) * most / 2 + 1, subcarriers.gridSize()));
        spectrum = new DelaySpectrum(lags, most, span, spacing);
        inverse = new SmallMatrix(most, most);
        cross = new SmallMatrix(1, most);
        weights = new SmallMatrix(1, most);
        used = new int[positions.length];
        window = new int[most + 1];
    }

    /**
     * Writes those subcarriers of each snapshot, and returns the share of the snapshots' power that it expects to have missed.
     *
     * @param unused for each subcarrier, in rising order
     */
    double fill(Snapshots snapshots, boolean[] unused) {
        usedCount = 0;
        for (int rank = 0; rank < positions.length; rank++) {
            used[usedCount] = rank;
            usedCount += unused[rank] ? 0 : 1;
        }
        size = Math.min(window.length - 1, usedCount);
        firstOfWindow[0] = -1;
        double missed = 0;
        for (int rank = 0, below = 0; rank < positions.length; rank++) {
            missed += unused[rank] ? fill(snapshots, rank, below) : 0;
            below += unused[rank] ? 0 : 1;
        }
        return missed / positions.length;
    }

    /** That many subcarriers in use lie below this one. */
    private double fill(Snapshots snapshots, int rank, int below) {
        int down = below > 0 ? positions[rank] - positions[used[below - 1]] : Integer.MAX_VALUE;
        int up = below < usedCount ? positions[used[below]] - positions[rank] : Integer.MAX_VALUE;
        if (size < 2 || Math.min(down, up) > REACH * spacing) {
            weights.clear(1, 0);
            write(snapshots, rank, 0);
            return 1;
        }
        // Windows move in steps, so that neighbouring targets share one.
        int step = Math.max(size / 4, 1);
        int first = Math.max(Math.min((below + step / 2) / step * step - size / 2, usedCount - size), 0);
        boolean moved = first != firstOfWindow[0];
        for (int source = 0; source < size; source++) {
            window[source] = positions[used[first + source]];
        }
        window[size] = positions[rank];
        boolean learned = firstOfWindow[0] >= 0;
        firstOfWindow[0] = first;
        if (!learned) {
            spectrum.select(window, size);
            spectrum.learn(snapshots, used, firstOfWindow, 0);
        }
        double missed = design(moved);
        write(snapshots, rank, first);
        return missed;
    }

    private double design(boolean moved) {
        lags.select(window, size + 1, window, size);
        lags.correlate(spectrum.power, spectrum.first, spectrum.step);
        if (moved) {
            inverse.resize(size, size);
            lags.toMatrix(0, inverse);
            inverse.addToDiagonal(spectrum.noise);
            inverse.invert();
        }
        cross.resize(1, size);
        lags.toMatrix(size, cross);
        weights.product(cross, inverse);
        double signal = spectrum.sum(0);
        double missed = signal - weights.realProduct(0, cross, 0) - spectrum.noise * weights.realProduct(0, weights, 0);
        return signal > 0 ? Math.max(missed / signal, 0) : 1;
    }

    private void write(Snapshots snapshots, int rank, int first) {
        float[] values = snapshots.values;
        for (int snapshot = 0; snapshot < snapshots.count; snapshot++) {
            double re = 0;
            double im = 0;
            for (int source = 0; source < weights.columns(); source++) {
                int at = snapshots.starts[snapshot] + snapshots.step * used[first + source];
                re += weights.real[0][source] * values[at] - weights.imaginary[0][source] * values[at + 1];
                im += weights.real[0][source] * values[at + 1] + weights.imaginary[0][source] * values[at];
            }
            values[snapshots.starts[snapshot] + snapshots.step * rank] = (float) re;
            values[snapshots.starts[snapshot] + snapshots.step * rank + 1] = (float) im;
        }
    }
}
