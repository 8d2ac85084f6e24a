package org.stcs.estimator.front;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.link.Subcarriers;

/**
 * The subcarriers that an algorithm works on. With the same pilots on all of them that is an even grid, so that delay taps
 * are one FFT away: the pilots' own, stretched to outputs that lie on it just beyond its ends. Otherwise it is the pilots.
 */
public final class WorkingGrid {
    /** The grid grows by at most this share at either end, or by two steps. */
    private static final double MAX_STRETCH = 0.125;

    /** In rising order. */
    final int[] positions;

    final int[] pilots;

    public WorkingGrid(LinkModel link) {
        Subcarriers subcarriers = link.subcarriers();
        pilots = Arrays.stream(subcarriers.positions()).sorted().toArray();
        positions = link.pilots().differsBySubcarrier() ? pilots : evenGrid(subcarriers);
    }

    private int[] evenGrid(Subcarriers subcarriers) {
        int step = subcarriers.step();
        int size = subcarriers.gridSize();
        int stretch = (int) Math.max(2, MAX_STRETCH * size);
        IntSummaryStatistics places = IntStream.concat(Arrays.stream(pilots), Arrays.stream(subcarriers.outputs()))
                .map(position -> position - pilots[0])
                .filter(distance -> distance % step == 0)
                .map(distance -> distance / step)
                .filter(place -> place >= -stretch && place < size + stretch)
                .summaryStatistics();
        return IntStream.rangeClosed(places.getMin(), places.getMax())
                .map(place -> pilots[0] + place * step)
                .toArray();
    }

    public int size() {
        return positions.length;
    }

    /** The share of the grid that carries pilots. Gaps are filled with little noise, so empty taps have this share of it. */
    public double pilotShare() {
        return (double) pilots.length / positions.length;
    }

    /** Negative if the position is not on the grid. */
    int indexOf(int position) {
        return Arrays.binarySearch(positions, position);
    }
}
