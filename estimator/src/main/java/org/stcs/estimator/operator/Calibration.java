package org.stcs.estimator.operator;

import java.util.Arrays;
import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.link.AntennaArray;
import org.stcs.estimator.tile.Tile;

/**
 * Goes between the angles that the pilots see, through each antenna's own gain and phase, and those of the bare array,
 * where the channel is sparse. Either way is {@code F diag(factors) F^H}.
 */
final class Calibration {

    private final Fft array;
    private final float[] gains;
    private final float[] inverses;
    private final RowMap sort;
    private final RowMap natural;
    private final RowMap unsort;
    private final Tile scratch;

    Calibration(Kernels kernels, Fft array, AntennaArray layout) {
        this.array = array;
        float[] coefficients = layout.relativeGains();
        int antennas = coefficients.length / 2;
        double noiseGain = 0;
        for (int antenna = 0; antenna < antennas; antenna++) {
            noiseGain += 1 / power(coefficients, antenna) / antennas;
        }
        // This scale leaves the variance of Module B's input as Module A gave it.
        double scale = Math.sqrt(noiseGain);
        gains = new float[2 * antennas];
        inverses = new float[2 * antennas];
        for (int at = 0; at < 2 * antennas; at++) {
            double part = coefficients[at];
            gains[at] = (float) (part * scale / layout.elements());
            inverses[at] =
                    (float) ((at % 2 == 0 ? part : -part) / power(coefficients, at / 2) / scale / layout.elements());
        }
        sort = new RowMap(antennas);
        natural = new RowMap(antennas);
        unsort = new RowMap(antennas);
        Arrays.setAll(sort.to, row -> row);
        Arrays.setAll(natural.from, array::rowOf);
        Arrays.setAll(natural.to, row -> row);
        Arrays.setAll(unsort.from, array::rowOf);
        scratch = new Tile(kernels, antennas);
    }

    /** Takes the antennas' gains out of a tile that holds angle {@code n} in row {@code rows[n]}. */
    void remove(Tile tile, int[] rows) {
        multiply(tile, rows, inverses);
    }

    /** The reverse of {@link #remove}. */
    void apply(Tile tile, int[] rows) {
        multiply(tile, rows, gains);
    }

    private void multiply(Tile tile, int[] rows, float[] factors) {
        System.arraycopy(rows, 0, sort.from, 0, rows.length);
        System.arraycopy(rows, 0, unsort.to, 0, rows.length);
        scratch.moveFrom(tile, sort);
        scratch.transformBack(array);
        tile.modulateFrom(scratch, natural, rows.length, factors);
        tile.transform(array);
        scratch.moveFrom(tile, unsort);
        tile.copyFrom(scratch);
    }

    private static double power(float[] coefficients, int antenna) {
        double re = coefficients[2 * antenna];
        double im = coefficients[2 * antenna + 1];
        return re * re + im * im;
    }
}
