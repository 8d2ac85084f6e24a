package org.stcs.estimator.paths;

import java.util.Arrays;
import java.util.stream.Stream;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.operator.AngleGrid;
import org.stcs.estimator.operator.BeamPatterns;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.tile.Plane;
import org.stcs.estimator.tile.Tile;

/**
 * The periodogram of the residual over direction and delay, at one Doppler shift, on grids twice as fine as the link
 * resolves. It is the mean over the receive antennas, scaled so that white noise gives its own variance.
 */
final class ResidualSpectrum {
    final AngleGrid grid;

    /** Bin {@code i} is the delay {@code i / delays}. */
    final int delays;

    /** The mean over the directions, for each delay. */
    final double[] profile;

    /** The excess kurtosis over the directions, for each delay, if {@link #measuresKurtosis}. */
    final double[] kurtosis;

    boolean measuresKurtosis;

    private final BeamPatterns patterns;
    private final BackProjection projection;
    private final int lanes;
    private final int receivers;
    private final Tile antennas;
    private final Tile angles;
    private final RowMap pointsInPlace;
    private final float[] antennaWeights;
    private final Plane[] power;
    private final Plane antennaPower;
    private final float[] scale;
    private final float[] ones;
    private final boolean[] computed;
    private double samples;
    private final float[] second;
    private final float[] fourth;

    ResidualSpectrum(Setup setup, Axes axes, BeamPatterns patterns, BackProjection projection) {
        Kernels kernels = setup.kernels();
        this.patterns = patterns;
        this.projection = projection;
        grid = patterns.grid;
        lanes = kernels.layout().lanes();
        receivers = setup.receivers();
        delays = axes.delayBins;
        profile = new double[delays];
        computed = new boolean[delays];
        kurtosis = new double[delays];
        antennas = new Tile(kernels, kernels.layout().squared(setup.antennas()));
        angles = new Tile(kernels, grid.size());
        pointsInPlace = RowMap.inPlace(grid.pointRows);
        antennaWeights = grid.weights(antenna -> 1);
        power = Stream.generate(() -> new Plane(kernels, grid.size()))
                .limit(kernels.layout().tilesFor(delays))
                .toArray(Plane[]::new);
        antennaPower = new Plane(kernels, setup.antennas());
        scale = new float[lanes];
        second = new float[lanes];
        fourth = new float[lanes];
        ones = Tile.ones(lanes);
    }

    /** Takes the residual as it is now. Each receive antenna has that many samples in it. */
    void load(double samplesPerReceiver) {
        samples = samplesPerReceiver;
        projection.load();
    }

    double samples() {
        return samples;
    }

    /** Fills the periodogram and {@link #profile}. */
    void compute(double doppler) {
        Arrays.fill(computed, true);
        Arrays.fill(profile, 0);
        Arrays.fill(kurtosis, 0);
        for (int receiver = 0; receiver < receivers; receiver++) {
            projection.select(receiver, doppler);
            antennaPower.clear();
            for (int index = 0; index < power.length; index++) {
                projection.write(index, antennas);
                addToProfile(index);
                toDirections(receiver, index);
            }
        }
    }

    private void addToProfile(int index) {
        antennaPower.addEnergy(antennas, patterns.pilots.antennaRows, ones);
        antennas.energy(second);
        for (int lane = 0; lane < lanes && index * lanes + lane < delays; lane++) {
            profile[index * lanes + lane] += second[lane] / (samples * receivers);
        }
    }

    /** Fills only the periodogram, at the delays that are marked and those beside them. */
    void computeAt(double doppler, boolean[] wanted) {
        System.arraycopy(wanted, 0, computed, 0, delays);
        for (int receiver = 0; receiver < receivers; receiver++) {
            projection.select(receiver, doppler);
            for (int index = 0; index < power.length; index++) {
                if (isNeeded(index)) {
                    projection.write(index, antennas);
                    toDirections(receiver, index);
                }
            }
        }
    }

    boolean isComputed(int bin) {
        return computed[bin];
    }

    private boolean isNeeded(int index) {
        for (int bin = index * lanes - 1; bin <= Math.min((index + 1) * lanes, delays); bin++) {
            if (computed[Math.floorMod(bin, delays)]) {
                return true;
            }
        }
        return false;
    }

    /**
     * How many antennas the residual was spread over, if they had equal shares. Now and then a block's pilots favour a few,
     * and its profile then scatters more.
     */
    double evenAntennas() {
        double sum = 0;
        double squares = 0;
        for (int antenna = 0; antenna < patterns.pilots.antennas; antenna++) {
            double own = antennaPower.sumOfRow(antenna);
            sum += own;
            squares += own * own;
        }
        return squares > 0 ? sum * sum / squares : 1;
    }

    private void toDirections(int receiver, int index) {
        if (receiver == 0) {
            power[index].clear();
        }
        grid.transform(antennas, antennaWeights, angles);
        if (!patterns.evenCoverage) {
            angles.modulateFrom(angles, pointsInPlace, grid.size(), patterns.equaliser);
        }
        Arrays.fill(scale, (float) (grid.array.polarisations() / (samples * receivers)));
        power[index].addEnergy(angles, grid.pointRows, scale);
        if (measuresKurtosis) {
            addKurtosis(index);
        }
    }

    private void addKurtosis(int index) {
        angles.moments(second, fourth);
        for (int lane = 0; lane < lanes && index * lanes + lane < delays; lane++) {
            double energy = second[lane];
            double excess = energy > 0 ? grid.size() * (fourth[lane] / energy / energy) - 2 : 0;
            kurtosis[index * lanes + lane] += excess / receivers;
        }
    }

    double at(int point, int delay) {
        return power[delay >> Integer.numberOfTrailingZeros(lanes)].get(point, delay & (lanes - 1));
    }

    /** For one tile of delays, lists the points that may be peaks, as {@link Plane#listPeaks} does. */
    int listPeaks(int index, float[] levels, int[] points, Plane peaks) {
        return power[index].listPeaks(grid.columns, levels, points, peaks);
    }

    /** {@code |response|^2} of a path at that point. */
    double energy(int point) {
        return samples / grid.array.polarisations() / (patterns.equaliser[2 * point] * patterns.equaliser[2 * point]);
    }
}
