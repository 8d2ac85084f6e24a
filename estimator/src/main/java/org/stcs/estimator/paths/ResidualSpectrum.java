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

    /** One receive antenna's residual, correlated with the pilots: the {@link #rowOf} each delay, by antenna. */
    final Matrix byDelay;

    /** The excess kurtosis over the directions, for each delay, if {@link #measuresKurtosis}. */
    final double[] kurtosis;

    boolean measuresKurtosis;

    private final Axes axes;
    private final BeamPatterns patterns;
    private final Residual residual;
    private final int lanes;
    private final int antennas;
    private final Matrix[] slots;
    private final Tile turned;
    private final RowMap slotRows;
    private final float[] slotFactors;
    private final Matrix bySubcarrier;

    private final Fft fft;

    // Rows, padded to whole squares with rows that hold zeros: of the antennas, of the subcarriers before the FFT, and
    // of the delays after it.
    private final int[] antennaRows;
    private final int[] gridRows;
    private final int[] delayRows;

    private final Tile transposed;
    private final Tile angles;
    private final RowMap pointsInPlace;
    private final float[] antennaWeights;
    private final Plane[] power;
    private final Plane profilePower;
    private final float[] scale;
    private final int[] inOrder;
    private final boolean[] computed;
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
        computed = new boolean[delays];
        kurtosis = new double[delays];
        slots = new Matrix[setup.receivers()];
        Arrays.setAll(slots, receiver -> new Matrix(kernels, axes.slots.length, subcarriers));
        turned = new Tile(kernels, axes.slots.length);
        slotRows = RowMap.gathering(axes.slots.length, slot -> slot);
        slotFactors = new float[2 * axes.slots.length];
        bySubcarrier = new Matrix(kernels, antennas, subcarriers);
        fft = kernels.newFft(delays);
        antennaRows = kernels.layout().padded(antennas, antenna -> patterns.pilots.antennaRows[antenna], antennas);
        // An inverse DFT is the forward one of the input at the opposite place.
        gridRows = kernels.layout()
                .padded(subcarriers, rank -> Math.floorMod((int) -axes.subcarriers[rank], delays), delays);
        delayRows = kernels.layout().padded(delays, fft::rowOf, delays);
        byDelay = new Matrix(kernels, delays + lanes, antennas);
        transposed = new Tile(kernels, antennaRows.length);
        angles = new Tile(kernels, grid.size());
        pointsInPlace = RowMap.inPlace(grid.pointRows);
        antennaWeights = grid.weights(antenna -> 1);
        power = Stream.generate(() -> new Plane(kernels, grid.size()))
                .limit(kernels.layout().tilesFor(delays))
                .toArray(Plane[]::new);
        profilePower = new Plane(kernels, delayRows.length);
        scale = new float[lanes];
        second = new float[lanes];
        fourth = new float[lanes];
        inOrder = IntStream.range(0, antennaRows.length).toArray();
    }

    int rowOf(int bin) {
        return delayRows[bin];
    }

    /** Takes the residual as it is now. Each receive antenna has that many samples in it. */
    void load(double samplesPerReceiver) {
        samples = samplesPerReceiver;
        for (int receiver = 0; receiver < slots.length; receiver++) {
            residual.read(receiver, slots[receiver]);
        }
    }

    double samples() {
        return samples;
    }

    /** Fills the periodogram and {@link #profile}. */
    void compute(double doppler) {
        Arrays.fill(computed, true);
        profilePower.clear();
        Arrays.fill(kurtosis, 0);
        for (int receiver = 0; receiver < slots.length; receiver++) {
            toDelays(receiver, doppler);
            Arrays.fill(scale, (float) (1 / (samples * slots.length)));
            for (Tile tile : byDelay.tiles) {
                profilePower.addEnergy(tile, delayRows, scale);
            }
            toDirections(receiver);
        }
        for (int delay = 0; delay < delays; delay++) {
            profile[delay] = profilePower.sumOfRow(delay);
        }
    }

    /** Fills only the periodogram, at the delays that are marked and those beside them. */
    void computeAt(double doppler, boolean[] wanted) {
        System.arraycopy(wanted, 0, computed, 0, delays);
        for (int receiver = 0; receiver < slots.length; receiver++) {
            toDelays(receiver, doppler);
            toDirections(receiver);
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
            turned.modulateFrom(slots[receiver].tiles[index], slotRows, axes.slots.length, slotFactors);
            patterns.pilots.backProject(turned, index, bySubcarrier.tiles[index]);
        }
        for (int index = 0; index < byDelay.tiles.length; index++) {
            byDelay.tiles[index].clear();
            bySubcarrier.transposeRows(
                    antennaRows, index * lanes, axes.subcarriers.length, byDelay.tiles[index], gridRows);
            byDelay.tiles[index].transform(fft);
        }
    }

    private void toDirections(int receiver) {

        Arrays.fill(scale, (float) (grid.array.polarisations() / (samples * slots.length)));
        for (int index = 0; index < power.length; index++) {
            if (!isNeeded(index)) {
                continue;
            }
            if (receiver == 0) {
                power[index].clear();
            }
            byDelay.transposeRows(delayRows, index * lanes, antennas, transposed, inOrder);
            grid.transform(transposed, antennaWeights, angles);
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
        return power[delay >> Integer.numberOfTrailingZeros(lanes)].get(point, delay & (lanes - 1));
    }

    /** For one tile of delays, lists the points at which any has a peak along the array's rows above its level, and returns how many they are. */
    int listPeaks(int index, float[] levels, int[] points) {
        return power[index].listPeaks(grid.columns, levels, points);
    }

    /** {@code |response|^2} of a path at that point. */
    double energy(int point) {
        return samples / grid.array.polarisations() / (patterns.equaliser[2 * point] * patterns.equaliser[2 * point]);
    }
}
