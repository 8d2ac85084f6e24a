package org.stcs.estimator.paths;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.operator.AngleGrid;
import org.stcs.estimator.operator.BeamPatterns;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.tile.Matrix;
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

    /** The conjugate of one receive antenna's residual, correlated with the pilots: a row for each delay, by antenna. */
    final Matrix byDelay;

    /** The excess kurtosis over the directions, for each delay, if {@link #measuresKurtosis}. */
    final double[] kurtosis;

    boolean measuresKurtosis;

    private final Axes axes;
    private final BeamPatterns patterns;
    private final Residual residual;
    private final int lanes;
    private final int antennas;
    private final Tile[][] slots;
    private final Tile turned;
    private final RowMap slotRows;
    private final float[] slotFactors;
    private final Matrix bySubcarrier;
    private final Matrix byAntenna;
    private final Tile padded;
    private final Fft fft;
    private final RowMap toGrid;
    private final RowMap toDelays;
    private final Matrix transposed;
    private final Tile angles;
    private final RowMap pointsInPlace;
    private final float[] antennaWeights;
    private final Plane[] power;
    private final Plane profilePower;
    private final float[] scale;
    private final int[] inOrder;
    private double samples;
    private final float[] second;
    private final float[] fourth;

    ResidualSpectrum(Setup setup, Axes axes, BeamPatterns patterns, Residual residual) {
        Kernels kernels = setup.kernels();
        this.axes = axes;
        this.patterns = patterns;
        this.residual = residual;
        grid = patterns.grid;
        lanes = kernels.layout().lanes();
        antennas = setup.antennas();
        int subcarriers = axes.subcarriers.length;
        delays = AngleGrid.oversampled((int) axes.span[Axes.DELAY]);
        profile = new double[delays];
        kurtosis = new double[delays];
        slots = new Tile[setup.receivers()][];
        Arrays.setAll(
                slots, receiver -> Tile.array(kernels, kernels.layout().tilesFor(subcarriers), axes.slots.length));
        turned = new Tile(kernels, axes.slots.length);
        slotRows = RowMap.gathering(axes.slots.length, slot -> slot);
        slotFactors = new float[2 * axes.slots.length];
        bySubcarrier = new Matrix(kernels, antennas, subcarriers);
        byAntenna = new Matrix(kernels, subcarriers, antennas);
        padded = new Tile(kernels, delays);
        fft = kernels.newFft(delays);
        toGrid = RowMap.gathering(subcarriers, subcarrier -> subcarrier);
        Arrays.setAll(toGrid.to, subcarrier -> Math.floorMod((int) axes.subcarriers[subcarrier], delays));
        toDelays = RowMap.gathering(delays, fft::rowOf);
        byDelay = new Matrix(kernels, delays, antennas);
        transposed = new Matrix(kernels, antennas, delays);
        angles = new Tile(kernels, grid.size());
        pointsInPlace = RowMap.gathering(grid.size(), point -> grid.pointRows[point]);
        System.arraycopy(grid.pointRows, 0, pointsInPlace.to, 0, grid.size());
        antennaWeights = grid.weights(antenna -> 1);
        power = Stream.generate(() -> new Plane(kernels, grid.size()))
                .limit(transposed.tiles.length)
                .toArray(Plane[]::new);
        profilePower = new Plane(kernels, delays);
        scale = new float[lanes];
        second = new float[lanes];
        fourth = new float[lanes];
        inOrder = IntStream.range(0, delays).toArray();
    }

    /** Takes the residual as it is now. Each receive antenna has that many samples in it. */
    void load(double samplesPerReceiver) {
        samples = samplesPerReceiver;
        for (int receiver = 0; receiver < slots.length; receiver++) {
            for (int index = 0; index < slots[receiver].length; index++) {
                residual.read(receiver, index, slots[receiver][index]);
            }
        }
    }

    double samples() {
        return samples;
    }

    /** Fills the periodogram and {@link #profile}. */
    void compute(double doppler) {
        profilePower.clear();
        Arrays.fill(kurtosis, 0);
        for (Plane plane : power) {
            plane.clear();
        }
        for (int receiver = 0; receiver < slots.length; receiver++) {
            toDelays(receiver, doppler);
            Arrays.fill(scale, (float) (1 / (samples * slots.length)));
            for (Tile tile : byDelay.tiles) {
                profilePower.addEnergy(tile, inOrder, scale);
            }
            toDirections();
        }
        for (int delay = 0; delay < delays; delay++) {
            profile[delay] = profilePower.sumOfRow(delay);
        }
    }

    /**
     * How many antennas the residual was spread over, if they had equal shares. Now and then a block's pilots favour a few,
     * and its profile then scatters more.
     */
    double evenAntennas() {
        double sum = 0;
        double squares = 0;
        for (Tile tile : byDelay.tiles) {
            tile.energy(second);
            for (double own : second) {
                sum += own;
                squares += own * own;
            }
        }
        return squares > 0 ? sum * sum / squares : 1;
    }

    /** Fills {@link #byDelay}. */
    void toDelays(int receiver, double doppler) {
        for (int slot = 0; slot < axes.slots.length; slot++) {
            double phase = -2 * Math.PI * doppler * axes.slots[slot];
            slotFactors[2 * slot] = (float) Math.cos(phase);
            slotFactors[2 * slot + 1] = (float) Math.sin(phase);
        }
        for (int index = 0; index < bySubcarrier.tiles.length; index++) {
            turned.modulateFrom(slots[receiver][index], slotRows, axes.slots.length, slotFactors);
            patterns.backProject(turned, index, bySubcarrier.tiles[index]);
        }
        byAntenna.adjointOf(bySubcarrier, antennas, axes.subcarriers.length);
        for (int index = 0; index < byAntenna.tiles.length; index++) {
            padded.clear();
            padded.moveFrom(byAntenna.tiles[index], toGrid);
            padded.transform(fft);
            byDelay.tiles[index].moveFrom(padded, toDelays);
        }
    }

    private void toDirections() {
        transposed.adjointOf(byDelay, delays, antennas);
        Arrays.fill(scale, (float) (grid.array.polarisations() / (samples * slots.length)));
        for (int index = 0; index < power.length; index++) {
            grid.transform(transposed.tiles[index], antennaWeights, angles);
            if (!patterns.evenCoverage) {
                angles.modulateFrom(angles, pointsInPlace, grid.size(), patterns.equaliser);
            }
            power[index].addEnergy(angles, grid.pointRows, scale);
            if (measuresKurtosis) {
                addKurtosis(index);
            }
        }
    }

    private void addKurtosis(int index) {
        angles.moments(second, fourth);
        for (int lane = 0; lane < lanes && index * lanes + lane < delays; lane++) {
            double energy = second[lane];
            double excess = energy > 0 ? grid.size() * (fourth[lane] / energy / energy) - 2 : 0;
            kurtosis[index * lanes + lane] += excess / slots.length;
        }
    }

    double at(int point, int delay) {
        return power[delay / lanes].get(point, delay % lanes);
    }

    /** Lists the points at which that delay is above a level, and returns how many they are. */
    int findAbove(int delay, double level, int[] points) {
        return power[delay / lanes].findAbove(delay % lanes, (float) level, points);
    }

    /** {@code |response|^2} of a path at that point. */
    double energy(int point) {
        return samples / grid.array.polarisations() / (patterns.equaliser[2 * point] * patterns.equaliser[2 * point]);
    }
}
