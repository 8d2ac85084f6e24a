package org.stcs.estimator.paths;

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

    private final Cholesky cholesky;
    private final Synthesis synthesis;
    private final int lanes;
    private final Matrix draws;
    private final Matrix errors;
    private final Matrix errorsTransposed;

    private final int[] pathRows;
    private final Tile channels;

    /** For each draw, its antenna's place in the array, and the size of its gain on each polarisation. */
    private final float[] rows = new float[DRAWS];

    private final float[] columns = new float[DRAWS];
    private final Tile[] sizes;
    private final int[] inOrder = IntStream.range(0, DRAWS).toArray();
    private final boolean planar;
    private final Tile steering;
    private final Tile scales;
    private final float[] ones;
    private final float[] real;
    private final float[] imaginary;

    /** For each polarisation, 1 in the lanes whose path has it. */
    private final float[][] polarised;

    GainError(Setup setup, Axes axes, Cholesky cholesky, Synthesis synthesis, int capacity) {
        Kernels kernels = setup.kernels();
        this.cholesky = cholesky;
        this.synthesis = synthesis;
        lanes = kernels.layout().lanes();

        draws = new Matrix(kernels, capacity, DRAWS);
        Random random = new Random(1);
        for (int at = 0; at < capacity * DRAWS; at++) {
            double phase = 2 * Math.PI * random.nextDouble();
            draws.set(at / DRAWS, at % DRAWS, StrictMath.cos(phase), StrictMath.sin(phase));
        }
        errors = new Matrix(kernels, DRAWS, capacity);
        errorsTransposed = new Matrix(kernels, capacity, DRAWS);

        pathRows = IntStream.range(0, kernels.layout().squared(capacity)).toArray();
        channels = new Tile(kernels, DRAWS);
        int elements = setup.link().array().elements();
        sizes = Tile.array(kernels, 2, DRAWS);
        float[] gains = setup.link().array().relativeGains();
        for (int draw = 0; draw < DRAWS; draw++) {
            // Steps of the golden ratio cover the array evenly, whatever its shape.
            int antenna = (int) ((draw + 0.5) * (Math.sqrt(5) - 1) / 2 % 1 * setup.antennas());
            rows[draw] = axes.rows[antenna % elements / axes.columns.length];
            columns[draw] = axes.columns[antenna % axes.columns.length];
            float size = (float) StrictMath.hypot(gains[2 * antenna], gains[2 * antenna + 1]);
            for (int lane = 0; lane < lanes; lane++) {
                sizes[antenna / elements].set(draw, lane, size, 0);
            }
        }
        planar = axes.has(Axes.ROW);
        steering = new Tile(kernels, DRAWS);
        scales = new Tile(kernels, DRAWS);
        ones = Tile.ones(lanes);
        real = new float[lanes];
        imaginary = new float[lanes];
        polarised = new float[2][lanes];
    }

    /**
     * The synthesis must follow these paths.
     *
     * @param factors what each path's error is multiplied by: complex, shape (paths)
     * @param variance gets that of one value of the channel, for each output subcarrier
     */
    void measure(PathList paths, double[] factors, double[] variance) {
        int size = paths.size();
        for (int index = 0; index * lanes < size; index++) {
            Tile own = errors.tiles[index];
            cholesky.solve(draws, DRAWS, size, index, own);
            scale(paths, index, factors);
            own.multiplyConjugate(scales, inOrder, DRAWS);
            steer(paths, index, Axes.COLUMN, columns, own);
            if (planar) {
                steer(paths, index, Axes.ROW, rows, own);
            }
        }
        for (int first = 0; first < DRAWS; first += lanes) {
            errors.transposeRows(inOrder, first, size, errorsTransposed.tiles[first / lanes], pathRows);
        }
        for (int index = 0; index < synthesis.delays.tiles.length; index++) {
            channels.clear();
            errorsTransposed.multiply(1, DRAWS, 0, size, synthesis.delays.tiles[index], channels);
            channels.energy(real);
            for (int lane = 0; lane < lanes && index * lanes + lane < variance.length; lane++) {
                variance[index * lanes + lane] = real[lane] / DRAWS;
            }
        }
    }

    private void scale(PathList paths, int index, double[] factors) {
        for (int lane = 0; lane < lanes && index * lanes + lane < paths.size(); lane++) {
            int at = index * lanes + lane;
            double deviation = Math.sqrt(paths.get(at).noise);
            real[lane] = (float) (deviation * factors[2 * at]);
            imaginary[lane] = (float) (deviation * factors[2 * at + 1]);
            polarised[1][lane] = paths.get(at).polarisation;
            polarised[0][lane] = 1 - polarised[1][lane];
        }
        scales.copyFrom(sizes[0]);
        scales.combine(polarised[0], sizes[1], polarised[1]);
        scales.multiply(real, imaginary);
    }

    private void steer(PathList paths, int index, int axis, float[] places, Tile own) {
        for (int lane = 0; lane < lanes; lane++) {
            real[lane] = index * lanes + lane < paths.size() ? (float) paths.get(index * lanes + lane).step[axis] : 0;
        }
        steering.setPhasors(ones, real, places, DRAWS);
        own.multiplyConjugate(steering, inOrder, DRAWS);
    }
}
