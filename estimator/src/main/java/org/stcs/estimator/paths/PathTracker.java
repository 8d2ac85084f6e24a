package org.stcs.estimator.paths;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stcs.estimator.algebra.SmallMatrix;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.TileKernels;
import org.stcs.estimator.kernel.TileLayout;
import org.stcs.estimator.quality.Split;
import org.stcs.estimator.solver.Setup;

/**
 * The paths of one band, from block to block. For each block: {@link #start} or {@link #resume} on the slots that are
 * not held out, then {@link #finish} on all. Values are in the band's units.
 */
final class PathTracker {
    private static final int COLD_ROUNDS = 3;

    /** The variance of the smoothing over the angles, in grid steps squared: for one block, and for many. */
    private static final int FIRST_SMOOTHING = 4;

    private static final int LATER_SMOOTHING = 2;

    /** The profiles and the delays are averages over about this many blocks. */
    private static final int MEMORY_BLOCKS = 20;

    /** Faster growth of a path than this from block to block is chance. */
    private static final double MAX_FACTOR = 1.5;

    private final TileLayout layout;
    private final TileKernels tiles;
    private final Band band;
    private final Beamspace space;
    private final int maxSteps;
    private final Delays delays;
    private final PathMixer mixer;
    private final PathSolver solver;
    private final PathProfiles[] paths;
    private final SmallMatrix covariance;
    private final int[] slotRows;
    private final float[][] matched;
    private final float[][] separated;
    private final float[][] antennaTiles;
    private final float[] predicted;
    private final float[] factorRe;
    private final float[] factorIm;
    private final float[] energy;
    private final float[] ownEnergy;
    private final double[] surprise;
    private boolean unlearned;
    private int blocks;
    private int steps;
    private double noise;
    private double lastError;

    PathTracker(Setup setup, Band band, Beamspace space) {
        this.band = band;
        this.space = space;
        Kernels kernels = setup.kernels();
        layout = kernels.layout();
        tiles = kernels.tiles();
        maxSteps = setup.maxIterations();
        int trainingLength = setup.trainingLength();
        delays = new Delays(band.subcarriers);
        mixer = new PathMixer(kernels, band, delays, space.antennas);
        solver = new PathSolver(kernels, space, mixer, delays, trainingLength);
        matched = mixer.newTiles(trainingLength);
        separated = mixer.newTiles(trainingLength);
        antennaTiles = mixer.newTiles(space.antennas);
        paths = new PathProfiles[matched.length];
        Arrays.setAll(paths, tile -> new PathProfiles(kernels, space));
        covariance = new SmallMatrix(band.subcarriers, band.subcarriers);
        slotRows = IntStream.range(0, trainingLength).toArray();
        predicted = layout.newTile(trainingLength);
        factorRe = new float[mixer.lanes];
        factorIm = factorRe.clone();
        energy = factorRe.clone();
        ownEnergy = factorRe.clone();
        surprise = new double[mixer.lanes];
    }

    /** Starts cold, from a rough channel of shape (P, N) that {@code gain} brings to the band's units. */
    void start(Split split, float[] rough, double gain, double roughNoise) {
        blocks = 1;
        steps = 0;
        covariance.mix(0, band.covariance, 1);
        lastError = roughNoise;
        delays.find(covariance, split.rows);
        takeDelays(split, roughNoise);
        mixer.split(rough, gain, antennaTiles);
        for (int tile = 0; tile < paths.length; tile++) {
            if (tile >= mixer.tiles()) {
                Arrays.fill(antennaTiles[tile], 0);
            }
            paths[tile].start(antennaTiles[tile], noise, FIRST_SMOOTHING);
        }
        for (int round = 0; round < COLD_ROUNDS; round++) {
            solve(split.fitted.rows);
            for (int tile = 0; tile < mixer.tiles(); tile++) {
                paths[tile].learn(1, FIRST_SMOOTHING);
                paths[tile].expectProfile();
            }
        }
        solve(split.fitted.rows);
    }

    /**
     * Goes on from the last block. Its estimate is worth carrying only if the pilots have hopped: otherwise its error
     * lies just where they still cannot see.
     */
    void resume(Split split, boolean hopped, double roughNoise) {
        blocks = Math.min(blocks + 1, MEMORY_BLOCKS);
        steps = 0;
        covariance.mix(1 - 1.0 / blocks, band.covariance, 1.0 / blocks);
        followDelays((double) blocks * split.rows);
        takeDelays(split, roughNoise);
        int rows = split.fitted.rows;
        mixer.separate(matched, rows, separated);
        for (int tile = 0; tile < mixer.tiles(); tile++) {
            measureFading(tile, rows, hopped);
            paths[tile].advance(factorRe, factorIm, surprise, hopped);
        }
        solve(rows);
    }

    private void followDelays(double slots) {
        int lanes = mixer.lanes;
        delays.project(covariance);
        delays.refine(covariance);
        int weak = delays.insignificant(covariance, slots);
        int last = delays.count - 1;
        if (weak >= 0) {
            delays.remove(weak, covariance);
            paths[weak / lanes].copyLane(weak % lanes, paths[last / lanes], last % lanes, true);
            paths[last / lanes].copyLane(last % lanes, paths[0], 0, false);
        } else if (delays.add(covariance, slots)) {
            // Its nearest neighbour in delay is the best guess at where it lies in angle.
            int nearest = delays.nearestTo(last + 1);
            paths[(last + 1) / lanes].copyLane((last + 1) % lanes, paths[nearest / lanes], nearest % lanes, false);
        }
    }

    private void takeDelays(Split split, double roughNoise) {
        double left = delays.noise(band.covariance);
        // With few subcarriers, what the paths leave may be channel, or there may be nothing left.
        noise = band.subcarriers - delays.count >= 4 || left < roughNoise ? left : roughNoise;
        mixer.refresh();
        mixer.match(split.rows, matched);
    }

    /** Fits each path's last estimate to the new slots by one factor, and measures the power that this leaves. */
    private void measureFading(int tile, int rows, boolean hopped) {
        tiles.correlate(separated[tile], separated[tile], slotRows, rows, factorRe, factorIm, ownEnergy);
        space.toSlots(paths[tile].coefficients, rows, predicted);
        tiles.correlate(predicted, separated[tile], slotRows, rows, factorRe, factorIm, energy);
        for (int lane = 0; lane < mixer.lanes; lane++) {
            int path = tile * mixer.lanes + lane;
            double overlap =
                    Math.sqrt((double) factorRe[lane] * factorRe[lane] + (double) factorIm[lane] * factorIm[lane]);
            double size = overlap > 1e-12 ? Math.min(overlap / energy[lane], MAX_FACTOR) : 0;
            double left = ownEnergy[lane] - (hopped ? size * (2 * overlap - size * energy[lane]) : 0);
            surprise[lane] = path < delays.count ? left / rows - noise * delays.inverseGram.real[path][path] : 0;
            factorRe[lane] *= size == 0 ? 0 : (float) (size / overlap);
            factorIm[lane] *= size == 0 ? 0 : (float) (size / overlap);
        }
    }

    /** Where the noise is far below the error, the system is too stiff for the steps allowed, so it comes down with it. */
    private void solve(int rows) {
        steps += solver.solve(paths, matched, rows, Math.max(noise, lastError), maxSteps);
        lastError = solver.error() / band.subcarriers;
    }

    /** The mean energy of a held-out slot's misfit within the paths' span. Noise accounts for {@code paths() noise()}. */
    double heldOutEnergy(Split split) {
        float[][] misfit = solver.misfit(paths, matched, split.rows);
        mixer.separate(misfit, split.rows, separated);
        double sum = 0;
        for (int tile = 0; tile < mixer.tiles(); tile++) {
            Arrays.fill(separated[tile], 0, layout.inTile(split.fitted.rows, 0), 0);
            sum += solver.inner(separated[tile], misfit[tile]);
        }
        return sum / split.heldOut();
    }

    /**
     * Takes the held-out slots in, writes the band's part of the channel. If the pilots stay,
     * nothing of those slots is kept: a slow channel gives much the same there next time, and they must stay a fair judge.
     */
    void finish(Split split, boolean hopped, double gain, float[] channel) {
        if (!hopped) {
            learnProfiles();
            for (int tile = 0; tile < mixer.tiles(); tile++) {
                paths[tile].setEstimateAside();
            }
        }
        solve(split.rows);
        write(gain, channel);
        unlearned = hopped;
        if (!hopped) {
            for (int tile = 0; tile < mixer.tiles(); tile++) {
                paths[tile].takeEstimateBack();
            }
        }
    }

    /** Learns from a block whose pilots had hopped. Otherwise {@link #finish} has had to do so already. */
    void learn() {
        if (unlearned) {
            learnProfiles();
            unlearned = false;
        }
    }

    private void learnProfiles() {
        for (int tile = 0; tile < mixer.tiles(); tile++) {
            paths[tile].learn(1.0 / blocks, blocks < MEMORY_BLOCKS / 2 ? FIRST_SMOOTHING : LATER_SMOOTHING);
        }
    }

    /** Writes the band's part of a channel of shape (P, N). */
    void write(double gain, float[] channel) {
        for (int tile = 0; tile < mixer.tiles(); tile++) {
            space.toAntennas(paths[tile].coefficients, antennaTiles[tile]);
        }
        mixer.join(antennaTiles, gain, channel);
    }

    /** What the model expects: the error on each antenna, summed over the band's subcarriers. */
    double error() {
        return solver.error();
    }

    /** The same in a slot that the estimate has not seen. */
    double unseenError() {
        return solver.unseenError();
    }

    double noise() {
        return noise;
    }

    int paths() {
        return delays.count;
    }

    /** Of conjugate gradients, in this block. */
    int steps() {
        return steps;
    }
}
