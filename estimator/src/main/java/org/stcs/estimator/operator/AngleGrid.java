package org.stcs.estimator.operator;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.link.AntennaArray;
import org.stcs.estimator.tile.Tile;

/**
 * Directions on a grid at least twice as fine as the array resolves. A direction is a phase step, in cycles, from row to
 * row and from column to column. Its steering vector is {@code exp(2 pi j (down row + across column))} on one
 * polarisation, with rows and columns counted from the array's middle antenna.
 */
public final class AngleGrid {
    public final AntennaArray array;

    /** The grid's size along the array's two axes. */
    public final int rows;

    public final int columns;

    /** Where {@link #transform} leaves each point. */
    public final int[] pointRows;

    private final Fft fft;
    private final RowMap spread;
    private final RowMap collect;

    /** @param antennaRows where {@link #transform} finds each antenna */
    AngleGrid(Kernels kernels, AntennaArray array, int[] antennaRows) {
        this.array = array;
        rows = oversampled(array.rows());
        columns = oversampled(array.columns());
        AntennaArray padded = AntennaArray.line(array.polarisations() * rows * columns)
                .withPolarisations(array.polarisations())
                .withShape(rows, columns);
        fft = ArrayFft.of(kernels, padded);
        pointRows = IntStream.range(0, padded.antennas()).map(fft::rowOf).toArray();
        spread = RowMap.gathering(array.antennas(), antenna -> antennaRows[antenna]);
        for (int antenna = 0; antenna < array.antennas(); antenna++) {
            spread.to[antenna] = point(antenna / array.elements(), rowOf(antenna), columnOf(antenna));
        }
        // An inverse DFT is the forward one, read at the opposite place.
        collect = RowMap.gathering(
                array.antennas(),
                antenna -> pointRows[point(antenna / array.elements(), -rowOf(antenna), -columnOf(antenna))]);
    }

    /** The least length of at least twice that count whose FFT is quick. One stays one. */
    public static int oversampled(int count) {
        if (count == 1) {
            return 1;
        }
        int power = Integer.highestOneBit(2 * count - 1);
        return IntStream.of(power * 9 / 8, power * 3 / 2, 2 * power)
                .filter(length -> length >= 2 * count)
                .findFirst()
                .orElseThrow();
    }

    public int size() {
        return pointRows.length;
    }

    /** Rows and columns wrap round. */
    public int point(int polarisation, int row, int column) {
        return (polarisation * rows + Math.floorMod(row, rows)) * columns + Math.floorMod(column, columns);
    }

    /** Counted from the middle. */
    public int rowOf(int antenna) {
        return antenna % array.elements() / array.columns() - array.rows() / 2;
    }

    public int columnOf(int antenna) {
        return antenna % array.columns() - array.columns() / 2;
    }

    /** For {@link #transform}: the conjugate of each antenna's calibration, times a real taper. Complex, shape (N). */
    public float[] weights(IntToDoubleFunction taper) {
        float[] weights = array.relativeGains();
        for (int at = 0; at < weights.length; at++) {
            weights[at] *= (float) (taper.applyAsDouble(at / 2) * (at % 2 == 0 ? 1 : -1));
        }
        return weights;
    }

    /** Writes {@code sum_n conj(steering[n]) weights[n] antennas[n]} for each point, to the rows {@link #pointRows}. */
    public void transform(Tile antennas, float[] weights, Tile result) {
        result.clear();
        result.modulateFrom(antennas, spread, array.antennas(), weights);
        result.transform(fft);
    }

    /** Writes {@code weights[n] sum_i steering_i[n] points[i]} for each antenna. It overwrites the points. */
    void transformBack(Tile points, float[] weights, Tile antennas) {
        points.transform(fft);
        antennas.modulateFrom(points, collect, array.antennas(), weights);
    }
}
