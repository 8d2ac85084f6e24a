package org.stcs.estimator.paths;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.link.Subcarriers;
import org.stcs.estimator.operator.AngleGrid;

/**
 * The four axes along which a path turns its phase. Its contribution to the channel is
 * {@code gain exp(2 pi j (rowStep row + columnStep column - delay subcarrier + doppler slot))}. Coordinates count from the
 * middle of each axis, so that a small error in a step leaves the gain as it is. Subcarriers count in steps of the pilots'
 * grid.
 */
final class Axes {
    static final int ROW = 0;
    static final int COLUMN = 1;
    static final int DELAY = 2;
    static final int DOPPLER = 3;
    static final int COUNT = 4;

    final float[] rows;
    final float[] columns;

    /** The pilots in rising order. */
    final float[] subcarriers;

    final float[] outputs;
    final float[] slots;

    /** The length of each axis. A step of {@code 1 / span} is one resolution cell. */
    final double[] span;

    /** Delays are taken to lie from {@link #earliestDelay} on, within this range. The pilots cannot tell those beyond it. */
    final double delayRange;

    final double earliestDelay;

    /** The size of a grid of delays that is twice as fine as the link resolves.  */
    final int delayBins;

    Axes(LinkModel link) {
        rows = centred(link.array().rows());
        columns = centred(link.array().columns());
        slots = centred(link.trainingLength());
        Subcarriers band = link.subcarriers();
        long middle = Math.round(
                IntStream.range(0, band.count()).map(band::gridPlace).average().orElseThrow());
        subcarriers = floats(band.count(), rank -> band.gridPlace(rank) - middle);
        int lowest = band.positions()[band.indexOfRank(0)];
        int[] wanted = band.outputs();
        outputs = floats(wanted.length, output -> (double) (wanted[output] - lowest) / band.step() - middle);
        span = new double[] {rows.length, columns.length, band.gridSize(), slots.length};
        delayRange = 1.0 / band.usualStep();
        earliestDelay = -Subcarriers.EARLY_SHARE * delayRange;
        delayBins = AngleGrid.oversampled(band.gridSize());
    }

    private static float[] centred(int count) {
        return floats(count, index -> index - Math.floorDiv(count, 2));
    }

    private static float[] floats(int count, IntToDoubleFunction value) {
        float[] values = new float[count];
        for (int index = 0; index < count; index++) {
            values[index] = (float) value.applyAsDouble(index);
        }
        return values;
    }

    double lastSlot() {
        return slots[slots.length - 1];
    }

    /** Whether the axis is long enough to have a step. */
    boolean has(int axis) {
        return span[axis] > 1;
    }

    /** The distance from one step to another in resolution cells, the short way round. */
    double cells(int axis, double from, double to) {
        return wrap(to - from) * span[axis];
    }

    /** To within half a cycle of zero. */
    static double wrap(double cycles) {
        return cycles - Math.rint(cycles);
    }
}
