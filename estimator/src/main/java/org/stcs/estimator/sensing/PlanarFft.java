package org.stcs.estimator.sensing;

import java.util.Arrays;
import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.kernel.TileKernels;

/** The two-dimensional DFT of a row-major planar array: along each of its rows, then along each column. */
final class PlanarFft implements Fft {
    private final TileKernels tiles;
    private final Axis across;
    private final Axis down;

    /** All the lines of antennas that run one way. */
    private final class Axis {
        private final Fft fft;
        private final float[] line;
        private final RowMap[] gather;
        private final RowMap[] scatter;

        Axis(Kernels kernels, int length, int step, int lines, int lineStep) {
            fft = kernels.newFft(length);
            line = kernels.layout().newTile(length);
            gather = new RowMap[lines];
            scatter = new RowMap[lines];
            for (int index = 0; index < lines; index++) {
                int first = index * lineStep;
                gather[index] = new RowMap(length);
                scatter[index] = new RowMap(length);
                Arrays.setAll(gather[index].from, place -> first + place * step);
                Arrays.setAll(gather[index].to, place -> place);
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

    PlanarFft(Kernels kernels, int rows, int columns) {
        tiles = kernels.tiles();
        across = new Axis(kernels, columns, 1, rows, columns);
        down = new Axis(kernels, rows, columns, columns, 1);
    }

    @Override
    public void forward(float[] tile) {
        across.transform(tile, true);
        down.transform(tile, true);
    }

    @Override
    public void inverse(float[] tile) {
        across.transform(tile, false);
        down.transform(tile, false);
    }

    @Override
    public int rowOf(int output) {
        return output;
    }
}
