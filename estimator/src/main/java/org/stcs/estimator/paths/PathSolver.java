package org.stcs.estimator.paths;

import java.util.Arrays;
import org.stcs.estimator.algebra.SmallMatrix;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.PathKernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.kernel.TileKernels;

/**
 * The linear MMSE estimate of all paths at once, by preconditioned conjugate gradients on
 * {@code (V^-1 + F^H F G / noise) x = F^H y B^H / noise + V^-1 mean}, where {@code F = X T} and {@code G = B B^H}.
 */
final class PathSolver {
    /** Stops once a step would gain less than this share of the error that must remain. */
    private static final double TOLERANCE = 0.003;

    private static final int EQUIVALENCE_ROUNDS = 8;

    private final TileKernels tiles;
    private final PathKernels kernels;
    private final UniformLanes uniform;
    private final Beamspace space;
    private final PathMixer mixer;
    private final Delays delays;
    private final RowMap same;
    private final float[][] slots;
    private final float[][] coupled;
    private final float[][] residual;
    private final float[][] direction;
    private final float[][] image;
    private final float[][] precision;
    private final float[][] preconditioner;
    private final float[] scratch;
    private final float[] zeros;
    private final float[] ones;
    private final float[] sums;
    private final SmallMatrix disturbance = new SmallMatrix(Delays.MAX_PATHS, Delays.MAX_PATHS);
    private final double[] uncertainty = new double[Delays.MAX_PATHS];
    private double error;
    private double unseenError;
    private double freedom;

    PathSolver(Kernels all, Beamspace space, PathMixer mixer, Delays delays, int trainingLength) {
        this.space = space;
        this.mixer = mixer;
        this.delays = delays;
        tiles = all.tiles();
        kernels = all.paths();
        uniform = new UniformLanes(kernels, mixer.lanes);
        same = RowMap.gathering(space.angles, angle -> angle);
        slots = mixer.newTiles(trainingLength);
        coupled = mixer.newTiles(trainingLength);
        residual = mixer.newTiles(space.angles);
        direction = mixer.newTiles(space.angles);
        image = mixer.newTiles(space.angles);
        precision = new float[slots.length][all.layout().newPlane(space.angles).length];
        preconditioner = new float[slots.length][precision[0].length];
        scratch = space.newCoefficients();
        zeros = new float[mixer.lanes];
        ones = zeros.clone();
        Arrays.fill(ones, 1);
        sums = zeros.clone();
    }

    /** Improves the paths' coefficients on the first {@code rows} slots, and returns how many steps that took. */
    int solve(PathProfiles[] paths, float[][] matched, int rows, double noise, int maxSteps) {
        findEquivalentNoise(paths, rows, noise);
        double progress = start(paths, matched, rows, noise);
        int steps = 0;
        double gained = Double.POSITIVE_INFINITY;
        while (steps < maxSteps && progress > Float.MIN_NORMAL && gained > TOLERANCE * freedom) {
            double length = progress / apply(rows, noise);
            if (!(length > 0 && length < Float.MAX_VALUE)) {
                break;
            }
            gained = length * progress;
            double before = progress;
            progress = 0;
            for (int tile = 0; tile < mixer.tiles(); tile++) {
                uniform.mix(paths[tile].coefficients, 1, direction[tile], length);
                uniform.mix(residual[tile], 1, image[tile], -length);
                progress += precondition(tile, image[tile]);
            }
            for (int tile = 0; tile < mixer.tiles(); tile++) {
                uniform.mix(direction[tile], progress / before, image[tile], 1);
            }
            steps++;
        }
        return steps;
    }

    private double start(PathProfiles[] paths, float[][] matched, int rows, double noise) {
        for (int tile = 0; tile < mixer.tiles(); tile++) {
            uniform.ratio(paths[tile].prior, 0, 1, 1, 0, precision[tile]);
            uniform.ratio(paths[tile].prior, 1, 0, rows / (space.antennas * noise), 1, preconditioner[tile]);
        }
        misfit(paths, matched, rows);
        double progress = 0;
        for (int tile = 0; tile < mixer.tiles(); tile++) {
            space.fromSlots(coupled[tile], rows, residual[tile]);
            System.arraycopy(paths[tile].expected, 0, image[tile], 0, scratch.length);
            uniform.mix(image[tile], 1, paths[tile].coefficients, -1);
            tiles.shrink(image[tile], same, precision[tile], ones, zeros, scratch);
            uniform.mix(residual[tile], 1 / noise, scratch, 1);
            progress += precondition(tile, direction[tile]);
        }
        return progress;
    }

    /** {@code (y - z B) B^H} on the first {@code rows} slots. It is valid until the next call. */
    float[][] misfit(PathProfiles[] paths, float[][] matched, int rows) {
        for (int tile = 0; tile < mixer.tiles(); tile++) {
            space.toSlots(paths[tile].coefficients, rows, slots[tile]);
        }
        mixer.couple(slots, rows, coupled);
        for (int tile = 0; tile < mixer.tiles(); tile++) {
            uniform.mix(coupled[tile], -1, matched[tile], 1);
        }
        return coupled;
    }

    /** Applies the system to the direction, and returns the curvature along it. */
    private double apply(int rows, double noise) {
        for (int tile = 0; tile < mixer.tiles(); tile++) {
            space.toSlots(direction[tile], rows, slots[tile]);
        }
        mixer.couple(slots, rows, coupled);
        double curvature = 0;
        for (int tile = 0; tile < mixer.tiles(); tile++) {
            space.fromSlots(coupled[tile], rows, image[tile]);
            tiles.shrink(direction[tile], same, precision[tile], ones, zeros, scratch);
            uniform.mix(image[tile], 1 / noise, scratch, 1);
            curvature += inner(direction[tile], image[tile]);
        }
        return curvature;
    }

    private double precondition(int tile, float[] target) {
        tiles.shrink(residual[tile], same, preconditioner[tile], ones, zeros, target);
        return inner(residual[tile], target);
    }

    /**
     * The fixed point that state evolution has for a Gaussian prior. Each path sees the noise, what is uncertain of its
     * neighbours in delay, and the aliases of its own uncertainty.
     */
    private void findEquivalentNoise(PathProfiles[] paths, int rows, double noise) {
        int lanes = mixer.lanes;
        for (int path = 0; path < delays.count; path++) {
            if (path % lanes == 0) {
                paths[path / lanes].weighPrior();
            }
            uncertainty[path] = paths[path / lanes].mean(path % lanes);
        }
        for (int round = 0; round < EQUIVALENCE_ROUNDS; round++) {
            disturbance.mix(0, delays.inverseGram, noise);
            for (int path = 0; path < delays.count; path++) {
                disturbance.real[path][path] += uncertainty[path];
            }
            disturbance.invert();
            for (int path = 0; path < delays.count; path++) {
                double seen = space.antennas / (rows * disturbance.real[path][path]) - uncertainty[path];
                paths[path / lanes].equivalentNoise[path % lanes] = Math.max(seen, noise);
            }
            error = jointError((double) rows / space.antennas);
            unseenError = jointError(0);
            takeErrors(paths);
        }
    }

    /** The errors of neighbouring paths partly cancel where the pilots have seen their sum. */
    private double jointError(double seenShare) {
        double sum = 0;
        for (int path = 0; path < delays.count; path++) {
            sum += uncertainty[path];
            for (int other = 0; other < delays.count; other++) {
                double overlap = disturbance.real[path][other] * delays.gram.real[path][other]
                        + disturbance.imaginary[path][other] * delays.gram.imaginary[path][other];
                sum -= seenShare * uncertainty[path] * uncertainty[other] * overlap;
            }
        }
        return Math.max(sum, Float.MIN_NORMAL);
    }

    private void takeErrors(PathProfiles[] paths) {
        freedom = 0;
        for (int path = 0; path < delays.count; path++) {
            PathProfiles tile = paths[path / mixer.lanes];
            if (path % mixer.lanes == 0) {
                tile.weighError();
            }
            double own = tile.mean(path % mixer.lanes);
            double share = Math.min(own / tile.equivalentNoise[path % mixer.lanes], 1 - 1e-4);
            uncertainty[path] = own / (1 - share);
            freedom += share * space.antennas;
        }
    }

    /** What the model expects of the last estimate: its error on each antenna, summed over the paths. */
    double error() {
        return error;
    }

    /** The same in a slot that it has not seen. */
    double unseenError() {
        return unseenError;
    }

    double inner(float[] first, float[] second) {
        kernels.inner(first, second, sums);
        double sum = 0;
        for (float lane : sums) {
            sum += lane;
        }
        return sum;
    }
}
