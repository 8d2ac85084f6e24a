package org.stcs.estimator.paths;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.operator.Directions;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.tile.Matrix;
import org.stcs.estimator.tile.Tile;

/**
 * Each path's Gauss-Newton equations for its four steps: the Fisher information and the gradient of this block's
 * log-likelihood, with the path's own gain projected out.
 */
final class StepEquations {
    /** After the derivatives along the axes comes the response itself. */
    private static final int RESPONSE = Axes.COUNT;

    private static final int VECTORS = Axes.COUNT + 1;

    /**
     * Close paths take over part of each other's derivatives, so the information is scaled by {@link Path#resolved} to these
     * powers: along the array, and along the other axes. Empirical; without it, the paths of a cluster move too slowly.
     */
    private static final double DIRECTION_POWER = 0.9;

    private static final double OTHER_POWER = 0.19;

    /** Below this, the longer moves would overshoot. */
    private static final double MIN_RESOLVED = 0.05;

    private final Axes axes;
    private final Responses responses;
    private final Residual residual;
    private final int lanes;
    private final int receivers;

    /** The response and the axes that the link has. */
    private final int[] used;

    /** Each vector's part along the symbols. */
    private final Tile[] vectors = new Tile[VECTORS];

    private final Matrix byRow;
    private final Matrix byColumn;
    private final Tile byDelay;

    private final Tile projected;
    private final RowMap inPlace;

    /** Complex: {@code 2 pi j} times the coordinate, for each row that a derivative scales. */
    private final float[] slotFactors;

    private final float[] delayFactors;

    /** With common pilots, the sums over the subcarriers of 1, of {@code 2 pi} times the coordinate, and of its square. */
    private final double[] toneMoments = new double[3];

    /** By lane: the inner products of the vectors with each other, and with the residual times the conjugate gain. */
    private final float[][][] real;

    private final float[][][] imaginary;
    private final double[][] pullReal;
    private final double[][] pullImaginary;
    private final float[] re;
    private final float[] im;
    private final float[] sums;

    StepEquations(Setup setup, Axes axes, Responses responses, Residual residual, int capacity) {
        Kernels kernels = setup.kernels();
        this.axes = axes;
        this.responses = responses;
        this.residual = residual;
        lanes = kernels.layout().lanes();
        receivers = setup.receivers();
        used = IntStream.range(0, VECTORS)
                .filter(vector -> vector == RESPONSE || axes.has(vector))
                .toArray();
        int rows = kernels.layout().squared(responses.symbols);
        Arrays.setAll(vectors, vector -> new Tile(kernels, rows));
        byRow = new Matrix(kernels, responses.symbols, axes.has(Axes.ROW) ? capacity : 0);
        byColumn = new Matrix(kernels, responses.symbols, capacity);
        byDelay = vectors[Axes.DELAY];

        projected = new Tile(kernels, responses.symbols);
        inPlace = RowMap.gathering(responses.symbols, row -> row);
        slotFactors = new float[2 * responses.symbols];
        delayFactors = new float[2 * responses.symbols];
        for (int symbol = 0; symbol < responses.symbols; symbol++) {
            int subcarrier = Math.min(responses.subcarrierOf[symbol], axes.subcarriers.length - 1);
            slotFactors[2 * symbol + 1] = (float) (2 * Math.PI * axes.slots[responses.slotOf[symbol]]);
            delayFactors[2 * symbol + 1] = (float) (-2 * Math.PI * axes.subcarriers[subcarrier]);
        }
        for (int tone = 0; tone < responses.tones; tone++) {
            double factor = 2 * Math.PI * axes.subcarriers[tone];
            toneMoments[0]++;
            toneMoments[1] += factor;
            toneMoments[2] += factor * factor;
        }
        real = new float[VECTORS][VECTORS][lanes];
        imaginary = new float[VECTORS][VECTORS][lanes];
        pullReal = new double[VECTORS][lanes];
        pullImaginary = new double[VECTORS][lanes];
        re = new float[lanes];
        im = new float[lanes];
        sums = new float[lanes];
    }

    /** The responses and the residual must be those of the paths as they are. */
    void fill(PathList paths) {
        if (axes.has(Axes.ROW)) {
            responses.differentiate(Directions.Part.DERIVATIVE_BY_ROW_STEP, paths.size(), byRow);
        }
        responses.differentiate(Directions.Part.DERIVATIVE_BY_COLUMN_STEP, paths.size(), byColumn);
        responses.products.load(residual.left, 0, responses.symbols);
        for (int index = 0; index * lanes < paths.size(); index++) {
            differentiate(index);
            multiplyAll();
            for (int vector : used) {
                Arrays.fill(pullReal[vector], 0);
                Arrays.fill(pullImaginary[vector], 0);
            }
            for (int receiver = 0; receiver < receivers; receiver++) {
                pull(paths, index, receiver);
            }
            for (int lane = 0; lane < lanes && index * lanes + lane < paths.size(); lane++) {
                write(paths.get(index * lanes + lane), lane);
            }
        }
    }

    private void differentiate(int index) {
        Tile beams = responses.beams.tiles[index];
        vectors[RESPONSE] = beams;

        if (axes.has(Axes.ROW)) {
            vectors[Axes.ROW] = byRow.tiles[index];
        }
        vectors[Axes.COLUMN] = byColumn.tiles[index];
        vectors[Axes.DOPPLER].modulateFrom(beams, inPlace, responses.symbols, slotFactors);
        if (responses.common) {
            vectors[Axes.DELAY] = beams;

        } else {
            byDelay.modulateFrom(beams, inPlace, responses.symbols, delayFactors);
        }
    }

    private void multiplyAll() {
        for (int first : used) {
            for (int second : used) {
                // With common pilots the delay's part along the symbols is the response's, so their sums serve both.
                boolean repeats = responses.common && (first == Axes.DELAY || second == Axes.DELAY);
                if (second >= first && !repeats) {
                    vectors[first].correlate(vectors[second], inPlace.from, responses.symbols, re, im, sums);
                    take(first, second, 1);
                    if (responses.common && second == RESPONSE) {
                        takeForDelay(first);
                    }
                }
            }
        }
    }

    private void takeForDelay(int other) {
        if (other < Axes.DELAY) {
            take(other, Axes.DELAY, 1);
        } else {
            take(Axes.DELAY, other, other == RESPONSE ? 1 : -1);
        }
        if (other == RESPONSE) {
            take(Axes.DELAY, Axes.DELAY, 1);
        }
    }

    /** With common pilots, an inner product is the one along the symbols, or its conjugate, times one along the subcarriers. */
    private void take(int first, int second, int sign) {
        int order = responses.common ? (first == Axes.DELAY ? 1 : 0) + (second == Axes.DELAY ? 1 : 0) : 0;
        float toneReal = order == 1 ? 0 : (float) toneMoments[order];
        float toneImaginary = order == 1 ? (float) (first == Axes.DELAY ? toneMoments[1] : -toneMoments[1]) : 0;
        for (int lane = 0; lane < lanes; lane++) {
            real[first][second][lane] = re[lane] * toneReal - sign * im[lane] * toneImaginary;
            imaginary[first][second][lane] = re[lane] * toneImaginary + sign * im[lane] * toneReal;
        }
    }

    private void pull(PathList paths, int index, int receiver) {
        responses.products.project(receiver, index, projected);
        for (int vector : used) {
            if (vector != Axes.DELAY || !responses.common) {
                addPull(paths, index, receiver, vector);
            }
        }
        if (responses.common && axes.has(Axes.DELAY)) {
            responses.products.projectOnSlopes(receiver, index, projected);
            addPull(paths, index, receiver, Axes.DELAY);
        }
    }

    private void addPull(PathList paths, int index, int receiver, int vector) {
        vectors[vector].correlate(projected, inPlace.from, responses.symbols, re, im, sums);
        for (int lane = 0; lane < lanes && index * lanes + lane < paths.size(); lane++) {
            double[] gain = paths.get(index * lanes + lane).gain;
            pullReal[vector][lane] += gain[2 * receiver] * re[lane] + gain[2 * receiver + 1] * im[lane];
            pullImaginary[vector][lane] += gain[2 * receiver] * im[lane] - gain[2 * receiver + 1] * re[lane];
        }
    }

    private void write(Path path, int lane) {
        double resolved = Math.max(path.resolved(), MIN_RESOLVED);
        double weight = 2 * receivers * (Path.meanPower(path.gain) + path.variance) / path.noise;
        double ofDirection = Math.pow(resolved, DIRECTION_POWER / 2);
        double ofOther = Math.pow(resolved, OTHER_POWER / 2);
        for (double[] row : path.equations) {
            Arrays.fill(row, 0);
        }
        for (int i = 0; i < used.length - 1; i++) {
            int first = used[i];
            double alongReal = real[first][RESPONSE][lane] / path.energy;
            double alongImaginary = imaginary[first][RESPONSE][lane] / path.energy;
            for (int j = i; j < used.length - 1; j++) {
                int second = used[j];
                path.equations[first][second] = weight
                        * (first < Axes.DELAY ? ofDirection : ofOther)
                        * (second < Axes.DELAY ? ofDirection : ofOther)
                        * (real[first][second][lane]
                                - alongReal * real[second][RESPONSE][lane]
                                - alongImaginary * imaginary[second][RESPONSE][lane]);
            }
            path.equations[first][Axes.COUNT] = 2
                    * (pullReal[first][lane]
                            - alongReal * pullReal[RESPONSE][lane]
                            + alongImaginary * pullImaginary[RESPONSE][lane])
                    / path.noise;
        }
    }
}
