package org.stcs.estimator.paths;

import java.util.stream.IntStream;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.tile.Matrix;
import org.stcs.estimator.tile.Tile;

/** Writes the channel of the paths, and of the diffuse part, on the output subcarriers. */
final class Synthesis {
    /** A row for each antenna and a column for each path, calibration included. */
    final Matrix steering;

    /** A row for each output subcarrier: the conjugate of each path's delay phase. */
    final Matrix delays;

    private final Kernels kernels;
    private final Axes axes;
    private final Responses responses;
    private final int lanes;
    private final int antennas;
    private final int elements;
    private final int outputs;
    private final Matrix steeringAdjoint;
    private final Matrix weighted;
    private final Matrix weightedAdjoint;
    private final Matrix diffuse;

    /** The conjugate of one receive antenna's channel. */
    private final Matrix sum;

    private final Tile rowPhases;
    private final Tile columnPhases;
    private final Tile sides;
    private final int[] rowOf;
    private final int[] sideOf;
    private final RowMap fromColumns;
    private final float[] calibration;
    private final RowMap binRows;
    private final int[] outputRows;
    private final float[] binDelays;
    private final float[] real;
    private final float[] imaginary;

    Synthesis(Setup setup, Axes axes, Responses responses, int capacity, int bins) {
        kernels = setup.kernels();
        this.axes = axes;
        this.responses = responses;
        lanes = kernels.layout().lanes();
        antennas = setup.antennas();
        elements = setup.link().array().elements();
        outputs = axes.outputs.length;
        steering = new Matrix(kernels, antennas, capacity);
        steeringAdjoint = new Matrix(kernels, capacity, antennas);
        delays = new Matrix(kernels, outputs, capacity);
        weighted = new Matrix(kernels, outputs, capacity);
        weightedAdjoint = new Matrix(kernels, capacity, outputs);
        diffuse = new Matrix(kernels, bins, outputs);
        sum = new Matrix(kernels, outputs, antennas);
        rowPhases = new Tile(kernels, axes.rows.length);
        columnPhases = new Tile(kernels, axes.columns.length);
        sides = new Tile(kernels, 2);
        rowOf = IntStream.range(0, antennas)
                .map(antenna -> antenna % elements / axes.columns.length)
                .toArray();
        sideOf = IntStream.range(0, antennas).map(antenna -> antenna / elements).toArray();
        fromColumns = RowMap.gathering(antennas, antenna -> antenna % axes.columns.length);
        calibration = setup.link().array().relativeGains();
        binRows = RowMap.gathering(bins, bin -> bin);
        outputRows = IntStream.range(0, outputs).toArray();
        binDelays = new float[bins];
        for (int bin = 0; bin < bins; bin++) {
            double delay = (double) bin / bins;
            binDelays[bin] = (float) -(delay - Math.floor(delay - axes.earliestDelay));
        }
        real = new float[lanes];
        imaginary = new float[lanes];
    }

    void follow(PathList paths) {
        for (int index = 0; index * lanes < paths.size(); index++) {
            responses.phasors(paths, index, Axes.COLUMN, 1, axes.columns, columnPhases);
            Tile tile = steering.tiles[index];
            tile.modulateFrom(columnPhases, fromColumns, antennas, calibration);
            if (axes.has(Axes.ROW)) {
                responses.phasors(paths, index, Axes.ROW, -1, axes.rows, rowPhases);
                tile.multiplyConjugate(rowPhases, rowOf, antennas);
            }
            if (antennas > elements) {
                sides.clear();
                for (int lane = 0; lane < lanes && index * lanes + lane < paths.size(); lane++) {
                    sides.set(paths.get(index * lanes + lane).polarisation, lane, 1, 0);
                }
                tile.multiplyConjugate(sides, sideOf, antennas);
            }
            responses.phasors(paths, index, Axes.DELAY, 1, axes.outputs, delays.tiles[index]);
        }
        steeringAdjoint.adjointOf(steering, antennas, paths.size());
    }

    /** Starts one receive antenna's channel with the paths, whose gains are complex, shape (paths, R). */
    void addPaths(int size, double[][] gains, int receiver) {
        for (int index = 0; index * lanes < size; index++) {
            for (int lane = 0; lane < lanes; lane++) {
                int path = index * lanes + lane;
                real[lane] = path < size ? (float) gains[path][2 * receiver] : 0;
                imaginary[lane] = path < size ? (float) -gains[path][2 * receiver + 1] : 0;
            }
            weighted.tiles[index].copyFrom(delays.tiles[index]);
            weighted.tiles[index].multiply(real, imaginary);
        }
        weightedAdjoint.adjointOf(weighted, outputs, size);
        sum.clear(outputs, antennas);
        sum.addProduct(1, weightedAdjoint, steeringAdjoint, outputs, size, antennas);
    }

    /** Sets the diffuse part's filter. The weights are complex, shape (bins). */
    void weighDiffuse(float[] weights) {
        for (int index = 0; index < diffuse.tiles.length; index++) {
            for (int lane = 0; lane < lanes; lane++) {
                real[lane] = axes.outputs[Math.min(index * lanes + lane, outputs - 1)];
            }
            diffuse.tiles[index].setPhasors(real, binDelays);
            diffuse.tiles[index].modulateFrom(diffuse.tiles[index], binRows, binDelays.length, weights);
        }
    }

    /** Adds the runs of delays whose weight is not zero, from {@link ResidualSpectrum#byDelay}. */
    void addDiffuse(float[] weights, Matrix byDelay) {
        for (int start = 0, end = 0; start < binDelays.length; start = ++end) {
            while (end < binDelays.length && (weights[2 * end] != 0 || weights[2 * end + 1] != 0)) {
                end++;
            }
            for (int index = 0; index < sum.tiles.length && end > start; index++) {
                diffuse.multiply(1, outputs, start, end, byDelay.tiles[index], sum.tiles[index]);
            }
        }
    }

    void write(int receiver, double scale, float[] channel) {
        for (int index = 0; index < sum.tiles.length; index++) {
            sum.tiles[index].conjugate(outputs);
            int first = index * lanes;
            kernels.layouts()
                    .join(
                            sum.tiles[index].values,
                            outputRows,
                            Math.min(lanes, antennas - first),
                            (float) scale,
                            channel,
                            2 * (receiver * outputs * antennas + first),
                            2 * antennas);
        }
    }
}
