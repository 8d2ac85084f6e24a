package org.stcs.estimator.turbo;

import java.util.stream.IntStream;
import org.stcs.estimator.operator.Columns;
import org.stcs.estimator.solver.Setup;

/**
 * How much the receive antennas are worth as separate witnesses of the support. Where their channels are alike, so are
 * the errors in Module B's input, and counted R times those would pass for support.
 */
final class ReceiverCorrelation {
    private final int[] rows;
    private final float[] real;
    private final float[] imaginary;
    private final float[] energy;
    private double independence = 1;

    ReceiverCorrelation(Setup setup) {
        rows = IntStream.range(0, setup.trainingLength()).toArray();
        real = new float[setup.kernels().layout().lanes()];
        imaginary = real.clone();
        energy = real.clone();
    }

    /** The effective number of independent antennas, as a share of R: 1 if they are uncorrelated, {@code 1 / R} if alike. */
    double independence(Columns columns, int observed) {
        int receivers = columns.tiles.length;
        double squaredCorrelations = receivers;
        for (int first = 1; first < receivers; first++) {
            for (int second = 0; second < first; second++) {
                squaredCorrelations += 2 * squaredCorrelation(columns, first, second, observed);
            }
        }
        independence = receivers / squaredCorrelations;
        return independence;
    }

    double lastIndependence() {
        return independence;
    }

    /** Column by column, since each path arrives from a direction of its own. */
    private double squaredCorrelation(Columns columns, int first, int second, int observed) {
        double common = 0;
        double total = Double.MIN_NORMAL;
        for (int column = 0; column < columns.count; column++) {
            int lane = column % real.length;
            if (lane == 0) {
                int tile = column / real.length;
                columns.tiles[first][tile].correlate(
                        columns.tiles[second][tile], rows, observed, real, imaginary, energy);
            }
            common += ((double) real[lane] * real[lane] + (double) imaginary[lane] * imaginary[lane])
                    / observed
                    / observed;
            total += columns.power[first * columns.count + column] * columns.power[second * columns.count + column];
        }
        // Any two vectors of M values correlate by 1 / M.
        return observed == 1 ? 0 : Math.max(common / total * observed - 1, 0) / (observed - 1);
    }
}
