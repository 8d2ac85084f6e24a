package org.stcs.estimator.paths;

import java.util.Arrays;
import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.operator.AngleGrid;
import org.stcs.estimator.operator.GridKernel;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.tile.Matrix;
import org.stcs.estimator.tile.Tile;

/**
 * Takes the products through a grid of delays, as a non-uniform FFT does. A path touches only six bins of it, and the paths
 * are in order of delay, so a product runs over a narrow band where it would run over all subcarriers.
 */
final class GriddedDelayProducts implements DelayProducts {
    /** With fewer subcarriers, or with more bins for each, the grid's FFTs cost what the narrow band saves. */
    private static final int MIN_SUBCARRIERS = 24;

    private static final int MAX_BINS_PER_SUBCARRIER = 3;

    /** Bins that are summed together, as the product's kernel takes four rows at a time. */
    private static final int GROUP = 4;

    private final Responses responses;
    private final int lanes;
    private final int bins;
    private final GridKernel kernel;
    private final Fft fft;

    /** The bin that row 0 stands for. It lies before the earliest path, so that few bands wrap round. */
    private final int origin;

    private final RowMap toGrid;
    private final RowMap binsInOrder;
    private final RowMap fromGrid;

    /** Complex, for each subcarrier: the kernel's taper and the phase of the origin. Then also with unused subcarriers zero. */
    private final float[] tapers;

    private final float[] towardsGrid;
    private final float[] towardsTones;

    /** Each path's first row on the grid, and its weights there. */
    private final int[] firstRows;

    private final float[] weights;

    /** A row for each bin and a column for each path: the weights, and their derivatives by the delay. */
    private final Matrix values;

    private final Matrix slopes;

    /** A row for each path and a column for each bin: its gain times its weights. */
    private final Matrix weighted;

    /** The rows that each tile of paths touches, and the paths that touch each group of rows. */
    private final Ranges rowsOfTile;

    private final Ranges pathsOfGroup;
    private final Matrix[] residuals;
    private final Tile grid;
    private final Tile tones;
    private final float[] ones;
    private int size;
    private int start;
    private int end;

    /** For each entry, the least range that holds all the numbers it was given. */
    private static final class Ranges {
        final int[] start;
        final int[] end;

        Ranges(int count) {
            start = new int[count];
            end = new int[count];
        }

        void clear() {
            Arrays.fill(start, 0);
            Arrays.fill(end, 0);
        }

        void include(int entry, int number) {
            start[entry] = end[entry] == 0 ? number : Math.min(start[entry], number);
            end[entry] = Math.max(end[entry], number + 1);
        }
    }

    GriddedDelayProducts(Setup setup, Axes axes, Responses responses, int capacity) {
        Kernels kernels = setup.kernels();
        this.responses = responses;
        lanes = kernels.layout().lanes();
        bins = binsFor(axes);
        kernel = new GridKernel(bins);
        fft = kernels.newFft(bins);
        origin = (int) Math.floor(axes.earliestDelay * bins) - kernel.taps / 2;
        float[] subcarriers = axes.subcarriers;
        toGrid = RowMap.gathering(subcarriers.length, tone -> tone);
        Arrays.setAll(toGrid.to, tone -> Math.floorMod((int) subcarriers[tone], bins));
        binsInOrder = RowMap.gathering(bins, fft::rowOf);
        // An inverse DFT is the forward one, read at the opposite place.
        fromGrid =
                RowMap.gathering(subcarriers.length, tone -> fft.rowOf(Math.floorMod((int) -subcarriers[tone], bins)));
        tapers = new float[2 * subcarriers.length];
        for (int tone = 0; tone < subcarriers.length; tone++) {
            double taper = kernel.taper((int) subcarriers[tone]);
            double phase = -2 * Math.PI * origin * subcarriers[tone] / bins;
            tapers[2 * tone] = (float) (taper * StrictMath.cos(phase));
            tapers[2 * tone + 1] = (float) (taper * StrictMath.sin(phase));
        }
        towardsGrid = new float[tapers.length];
        towardsTones = new float[tapers.length];
        firstRows = new int[capacity];
        weights = new float[capacity * kernel.taps];
        values = new Matrix(kernels, bins, capacity);
        slopes = new Matrix(kernels, bins, capacity);
        weighted = new Matrix(kernels, capacity, bins);
        rowsOfTile = new Ranges(values.tiles.length);
        pathsOfGroup = new Ranges(bins / GROUP);
        residuals = new Matrix[setup.receivers()];
        Arrays.setAll(residuals, receiver -> new Matrix(kernels, bins, responses.symbols));
        grid = new Tile(kernels, bins);
        tones = new Tile(kernels, kernels.layout().squared(subcarriers.length));
        ones = Tile.ones(lanes);
    }

    static boolean isQuicker(Axes axes, Responses responses) {
        return responses.tones >= MIN_SUBCARRIERS && binsFor(axes) <= MAX_BINS_PER_SUBCARRIER * responses.tones;
    }

    /** Uneven subcarriers can reach further to one side of their mean than to the other. */
    private static int binsFor(Axes axes) {
        float[] subcarriers = axes.subcarriers;
        return AngleGrid.oversampled(2 * (int) Math.max(-subcarriers[0], subcarriers[subcarriers.length - 1]));
    }

    @Override
    public void update(PathList paths) {
        clearBands();
        size = paths.size();
        for (int path = 0; path < size; path++) {
            firstRows[path] = Math.floorMod(kernel.aimAt(paths.get(path).step[Axes.DELAY]) - origin, bins);
            for (int tap = 0; tap < kernel.taps; tap++) {
                int row = rowOf(path, tap);
                weights[path * kernel.taps + tap] = (float) kernel.weights[tap];
                values.set(row, path, kernel.weights[tap], 0);
                slopes.set(row, path, kernel.slopes[tap], 0);
                rowsOfTile.include(path / lanes, row);
                pathsOfGroup.include(row / GROUP, path);
            }
        }
        for (int tone = 0; tone < responses.tones; tone++) {
            float used = responses.isUnused(tone) ? 0 : 1;
            towardsGrid[2 * tone] = used * tapers[2 * tone];
            towardsGrid[2 * tone + 1] = used * tapers[2 * tone + 1];
            towardsTones[2 * tone] = -towardsGrid[2 * tone];
            towardsTones[2 * tone + 1] = towardsGrid[2 * tone + 1];
        }
    }

    private void clearBands() {
        for (int path = 0; path < size; path++) {
            for (int tap = 0; tap < kernel.taps; tap++) {
                int row = rowOf(path, tap);
                values.set(row, path, 0, 0);
                slopes.set(row, path, 0, 0);
                weighted.set(path, row, 0, 0);
            }
        }
        rowsOfTile.clear();
        pathsOfGroup.clear();
    }

    private int rowOf(int path, int tap) {
        int row = firstRows[path] + tap;
        return row < bins ? row : row - bins;
    }

    @Override
    public void load(Matrix[] loaded, int firstColumn, int endColumn) {
        start = firstColumn;
        end = endColumn;
        for (int receiver = 0; receiver < loaded.length; receiver++) {
            for (int index = start / lanes; index * lanes < end; index++) {
                grid.clear();
                grid.modulateFrom(loaded[receiver].tiles[index], toGrid, responses.tones, towardsGrid);
                grid.transform(fft);
                residuals[receiver].tiles[index].moveFrom(grid, binsInOrder);
            }
        }
    }

    @Override
    public void project(int receiver, int index, Tile result) {
        multiply(receiver, values, index, result);
    }

    @Override
    public void projectOnSlopes(int receiver, int index, Tile result) {
        multiply(receiver, slopes, index, result);
    }

    private void multiply(int receiver, Matrix band, int index, Tile result) {
        result.clear(0, end - start);
        residuals[receiver].multiplyColumns(
                start, end, rowsOfTile.start[index], rowsOfTile.end[index], band.tiles[index], result, 0);
    }

    @Override
    public void subtract(float[] gains, int first, int endTile, Matrix target) {
        for (int path = 0; path < size; path++) {
            for (int tap = 0; tap < kernel.taps; tap++) {
                float weight = weights[path * kernel.taps + tap];
                weighted.set(path, rowOf(path, tap), weight * gains[2 * path], weight * gains[2 * path + 1]);
            }
        }
        for (int index = first; index < endTile; index++) {
            grid.clear();
            for (int group = 0, row = 0; row < bins; group++, row += GROUP) {
                if (pathsOfGroup.end[group] > 0) {
                    weighted.multiplyColumns(
                            row,
                            row + GROUP,
                            pathsOfGroup.start[group],
                            pathsOfGroup.end[group],
                            responses.beamsAdjoint.tiles[index],
                            grid,
                            row);
                }
            }
            grid.transform(fft);
            tones.modulateFrom(grid, fromGrid, responses.tones, towardsTones);
            target.tiles[index].combine(ones, tones, ones);
        }
    }
}
