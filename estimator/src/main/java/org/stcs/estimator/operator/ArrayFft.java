package org.stcs.estimator.operator;

import java.util.Arrays;
import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.kernel.TileKernels;
import org.stcs.estimator.link.AntennaArray;

/** The angle basis: the DFT over each polarisation of an array, along its rows and then along its columns. */
public final class ArrayFft implements Fft {
    private final TileKernels tiles;
    private final Axis[] axes;

    /** All the lines of antennas that run one way. */
    private final class Axis {
        private final Fft fft;
        private final float[] line;
        private final RowMap[] gather;
        private final RowMap[] scatter;

        Axis(Kernels kernels, int length, int step, int antennas) {
            fft = kernels.newFft(length);
            line = kernels.layout().newTile(length);
            gather = new RowMap[antennas / length];
            scatter = new RowMap[gather.length];
            for (int index = 0; index < gather.length; index++) {
                int first = index / step * step * length + index % step;
                gather[index] = RowMap.gathering(length, place -> first + place * step);
                scatter[index] = new RowMap(length);
                Arrays.setAll(scatter[index].from, fft::rowOf);
                Arrays.setAll(scatter[index].to, place -> first + place * step);
            }
        }

        void transform(float[] tile, boolean forward) {
            for (int index = 0; index < gather.length; index++) {
                tiles.move(tile, gather[index], line);
                if (forward) {
                    fft.forward(line);
                } else {
                    fft.inverse(line);
                }
                tiles.move(line, scatter[index], tile);
            }
        }
    }

    private ArrayFft(Kernels kernels, AntennaArray array) {
        tiles = kernels.tiles();
        Axis across = new Axis(kernels, array.columns(), 1, array.antennas());
        axes = array.rows() == 1
                ? new Axis[] {across}
                : new Axis[] {across, new Axis(kernels, array.rows(), array.columns(), array.antennas())};
    }

    /** From antennas to angles. It is {@code sqrt(elements)} times a unitary transform. */
    public static Fft of(Kernels kernels, AntennaArray array) {
        return array.columns() == array.antennas() ? kernels.newFft(array.antennas()) : new ArrayFft(kernels, array);
    }

    @Override
    public void forward(float[] tile) {
        for (Axis axis : axes) {
            axis.transform(tile, true);
        }
    }

    @Override
    public void inverse(float[] tile) {
        for (Axis axis : axes) {
            axis.transform(tile, false);
        }
    }

    @Override
    public int rowOf(int output) {
        return output;
    }
}
