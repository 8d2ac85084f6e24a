package org.stcs.estimator.paths;

import java.util.stream.IntStream;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.tile.Cholesky;
import org.stcs.estimator.tile.Matrix;
import org.stcs.estimator.tile.Tile;

/**
 * The linear MMSE estimate of all gains together: {@code gains = prior + (G + diag(noise / priorVariance))^-1 c}, where
 * {@code G} is the Gram matrix of the paths' responses and {@code c} their correlation with the prior's residual.
 */
final class GainSolver {
    /** The least loading of the diagonal, as a share of it. Below this, float32 cannot tell close paths apart. */
    private static final double MIN_LOADING = 1e-5;

    private static final double MIN_DETERMINED = 1e-4;

    final Cholesky cholesky;

    private final Responses responses;
    private final Residual residual;
    private final int lanes;
    private final int receivers;

    private final Matrix gram;
    private final Matrix sides;
    private final Tile delayGram;
    private final Tile projected;
    private final Tile solution;
    private final int[] inOrder;
    private final int[] symbolRows;
    private final float[] real;
    private final float[] imaginary;
    private final float[] sums;

    GainSolver(Setup setup, Responses responses, Residual residual, int capacity) {
        Kernels kernels = setup.kernels();
        this.responses = responses;
        this.residual = residual;
        lanes = kernels.layout().lanes();
        receivers = setup.receivers();
        cholesky = new Cholesky(kernels, capacity);
        gram = Matrix.upperTriangle(kernels, capacity);
        sides = new Matrix(kernels, capacity, receivers);
        delayGram = new Tile(kernels, capacity);
        projected = new Tile(kernels, responses.symbols);
        solution = new Tile(kernels, receivers);
        inOrder = IntStream.range(0, Math.max(capacity, responses.symbols)).toArray();
        symbolRows = new int[responses.symbols];
        real = new float[lanes];
        imaginary = new float[lanes];
        sums = new float[lanes];
    }

    /**
     * The residual must be that of the priors. Slots that are awaited count as if they had borne the priors out, so the variances
     * are already those of the whole block. Returns {@code c^H (G + ...)^-1 c}.
     */
    double solve(PathList paths) {
        correlate(paths, 0, responses.known);
        factor(paths);
        for (int index = 0; index < paths.size(); index++) {
            Path path = paths.get(index);
            System.arraycopy(path.prior, 0, path.gain, 0, path.gain.length);
        }
        return addSolution(paths);
    }

    /** It does not depend on the observations. */
    void factor(PathList paths) {
        int size = paths.size();
        for (int index = 0; index * lanes < size; index++) {
            fillGram(index, Math.min((index + 1) * lanes, size));
        }
        for (int index = 0; index < size; index++) {
            Path path = paths.get(index);
            path.energy = Math.max(gram.real(index, index), Float.MIN_NORMAL);
            path.priorVariance = Math.min(path.priorVariance, path.noise / (MIN_LOADING * path.energy));
            gram.set(index, index, path.energy + path.noise / path.priorVariance, 0);
        }
        cholesky.factor(gram, size);
        takeVariances(paths);
    }

    /**
     * Makes the gains those of the whole block, once the residual is that of the priors on the slots that were awaited. Returns
     * what that adds to the result of {@link #solve}, and what the gains' distance from their priors then costs.
     */
    double addAwaited(PathList paths) {
        correlate(paths, responses.known, responses.symbols);
        double sum = 0;
        for (int index = 0; index < paths.size(); index++) {
            Path path = paths.get(index);
            for (int receiver = 0; receiver < receivers; receiver++) {
                sum += 2 * (path.gain[2 * receiver] - path.prior[2 * receiver]) * sides.real(index, receiver);
                sum += 2
                        * (path.gain[2 * receiver + 1] - path.prior[2 * receiver + 1])
                        * sides.imaginary(index, receiver);
            }
        }
        sum += addSolution(paths);
        for (int index = 0; index < paths.size(); index++) {
            Path path = paths.get(index);
            for (int at = 0; at < path.gain.length; at++) {
                double change = path.gain[at] - path.prior[at];
                sum += change * change * path.noise / path.priorVariance;
            }
        }
        return sum;
    }

    private void correlate(PathList paths, int start, int end) {
        System.arraycopy(inOrder, start, symbolRows, 0, end - start);
        responses.products.load(residual.left, start, end);
        for (int index = 0; index * lanes < paths.size(); index++) {
            for (int receiver = 0; receiver < receivers; receiver++) {
                responses.products.project(receiver, index, projected);
                responses.beams.tiles[index].correlate(projected, symbolRows, end - start, real, imaginary, sums);
                for (int lane = 0; lane < lanes && index * lanes + lane < paths.size(); lane++) {
                    sides.set(index * lanes + lane, receiver, real[lane], imaginary[lane]);
                }
            }
        }
    }

    /** With common pilots, {@code G} is the elementwise product of {@code B^H B} and {@code conj(T^H T)}. */
    private void fillGram(int index, int rows) {
        Tile target = gram.tiles[index];
        target.clear(0, rows);
        responses.beams.multiply(1, rows, 0, responses.symbols, responses.beams.tiles[index], target);
        if (responses.common) {
            delayGram.clear(0, rows);
            responses.delays.multiply(1, rows, 0, responses.tones, responses.delays.tiles[index], delayGram);
            target.multiplyConjugate(delayGram, inOrder, rows);
        }
    }

    private void takeVariances(PathList paths) {
        for (int index = 0; index * lanes < paths.size(); index++) {
            cholesky.inverseDiagonal(paths.size(), index, sums);
            for (int lane = 0; lane < lanes && index * lanes + lane < paths.size(); lane++) {
                Path path = paths.get(index * lanes + lane);
                path.variance = Math.min(path.noise * sums[lane], (1 - MIN_DETERMINED) * path.priorVariance);
                path.measuredVariance = path.variance / path.determined();
            }
        }
    }

    /** The measurement is the extrinsic mean: what the block says of a gain, given the priors of the others. */
    private double addSolution(PathList paths) {
        double energy = cholesky.forward(sides, receivers, paths.size());
        for (int index = 0; index * lanes < paths.size(); index++) {
            cholesky.solve(sides, receivers, paths.size(), index, solution);
            for (int lane = 0; lane < lanes && index * lanes + lane < paths.size(); lane++) {
                Path path = paths.get(index * lanes + lane);
                double inverse = 1 / path.determined();
                for (int at = 0; at < path.gain.length; at++) {
                    path.gain[at] += at % 2 == 0 ? solution.real(at / 2, lane) : -solution.imaginary(at / 2, lane);
                    path.measured[at] = path.prior[at] + (path.gain[at] - path.prior[at]) * inverse;
                }
            }
        }
        return energy;
    }
}
