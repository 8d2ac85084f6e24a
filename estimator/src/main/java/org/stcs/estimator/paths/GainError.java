package org.stcs.estimator.paths;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.tile.Cholesky;
import org.stcs.estimator.tile.Matrix;
import org.stcs.estimator.tile.Tile;

/**
 * The error that the uncertainty of the gains leaves on each output subcarrier. The errors of close paths cancel where the
 * pilots looked and add up elsewhere, so it draws a few sets of errors from the gains' joint posterior, and takes the
 * channel of each at one antenna. The random numbers are the same in every block.
 */
final class GainError {
    private static final int DRAWS = 32;

    /** Of one value of the channel, for each output subcarrier. */
    final double[] variance;

    private final Cholesky cholesky;
    private final Synthesis synthesis;
    private final int lanes;
    private final Matrix draws;
    private final Matrix errors;
    private final Matrix errorsAdjoint;
    private final Matrix delaysAdjoint;
    private final Tile channels;
    private final int[] antennaOf;
    private final float[] real;
    private final float[] imaginary;

    GainError(Setup setup, Cholesky cholesky, Synthesis synthesis, int capacity) {
        Kernels kernels = setup.kernels();
        this.cholesky = cholesky;
        this.synthesis = synthesis;
        lanes = kernels.layout().lanes();
        variance = new double[setup.link().subcarriers().outputCount()];
        draws = new Matrix(kernels, capacity, DRAWS);
        Random random = new Random(1);
        for (int at = 0; at < capacity * DRAWS; at++) {
            double phase = 2 * Math.PI * random.nextDouble();
            draws.set(at / DRAWS, at % DRAWS, StrictMath.cos(phase), StrictMath.sin(phase));
        }
        errors = new Matrix(kernels, DRAWS, capacity);
        errorsAdjoint = new Matrix(kernels, capacity, DRAWS);
        delaysAdjoint = new Matrix(kernels, capacity, variance.length);
        channels = new Tile(kernels, DRAWS);
        // Steps of the golden ratio cover the array evenly, whatever its shape.
        antennaOf = IntStream.range(0, DRAWS)
                .map(draw -> (int) ((draw + 0.5) * (Math.sqrt(5) - 1) / 2 % 1 * setup.antennas()))
                .toArray();
        real = new float[lanes];
        imaginary = new float[lanes];
    }

    /** The synthesis must follow these paths. Each error is multiplied by that path's factor: complex, shape (paths). */
    void measure(PathList paths, double[] factors) {
        int size = paths.size();
        for (int index = 0; index * lanes < size; index++) {
            for (int lane = 0; lane < lanes; lane++) {
                int path = index * lanes + lane;
                double deviation = path < size ? Math.sqrt(paths.get(path).noise) : 0;
                real[lane] = path < size ? (float) (deviation * factors[2 * path]) : 0;
                imaginary[lane] = path < size ? (float) (-deviation * factors[2 * path + 1]) : 0;
            }
            Tile own = errors.tiles[index];
            cholesky.solve(draws, DRAWS, size, index, own);
            own.multiply(real, imaginary);
            own.multiplyConjugate(synthesis.steering.tiles[index], antennaOf, DRAWS);
            own.conjugate(DRAWS);
        }
        errorsAdjoint.adjointOf(errors, DRAWS, size);
        delaysAdjoint.adjointOf(synthesis.delays, variance.length, size);
        Arrays.fill(variance, 0);
        for (int index = 0; index < delaysAdjoint.tiles.length; index++) {
            channels.clear();
            errorsAdjoint.multiply(1, DRAWS, 0, size, delaysAdjoint.tiles[index], channels);
            channels.energy(real);
            for (int lane = 0; lane < lanes && index * lanes + lane < variance.length; lane++) {
                variance[index * lanes + lane] = real[lane] / DRAWS;
            }
        }
    }
}
