package org.stcs.estimator.turbo;

import java.util.Arrays;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.link.AntennaArray;
import org.stcs.estimator.operator.Columns;
import org.stcs.estimator.operator.Sensing;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Training;
import org.stcs.estimator.support.Support;
import org.stcs.estimator.tile.Tile;

/**
 * Adds a block's last slots to an estimate that STCS-DS made without them. For each tap, their innovation
 * {@code e = y - A x} gives the linear update {@code D A^H e / (error + noise)}, where the diagonal {@code D} spreads the error
 * of {@code x} over the angles. That error lies mostly on the support, so the update also corrects what these slots did not see.
 */
final class LateSlots {
    /**
     * Of the slots after the first few, one in this many is late. On the paper's link that is six, which take longer to arrive than
     * the others to solve, even from cold caches. A short block can spare fewer.
     */
    private static final int ONE_IN = 14;

    private static final int FIRST_FEW = 16;

    /** Where leakage limits the estimate and not noise, iterations make much more of a slot than this update does. */
    private static final int ONE_IN_UNDER_LEAKAGE = 40;

    private static final int MIN_SLOTS = 32;

    /** The strongest taps hold nearly all the error. One in this many is updated, and at least that many. */
    private static final int TAPS_ONE_IN = 4;

    private static final int MIN_TAPS = 8;

    /** The other slots have removed part of the error on the support: this share, at a high SNR. Empirical, on 3GPP channels. */
    private static final double ALREADY_SEEN = 0.7;

    /** Keeps the weight of a very narrow support finite. */
    private static final double MIN_DENSITY = 0.02;

    /** A slot whose innovation has this many times the power of the others' residual has met a fault, or another channel. */
    private static final double MISFIT = 4;

    /** Chance adds this to that limit, over the number of values in a slot. */
    private static final double CHANCE = 16;

    private final Sensing sensing;
    private final Columns columns;
    private final Posterior posterior;
    private final LinearModule[][] linear;
    private final Support[] support;
    /** The slots after the first few, or 0 if none can be late. */
    private final int length;

    private final int taps;
    private final Training part;
    private final RowMap predictions;
    private final RowMap[] toArray;
    private final Tile innovation;
    private final Tile angles;
    private final Tile change;
    private final float[] ones;
    private final double[] misfit;
    private final float[] slope;
    private final float[] offset;
    private int leading;

    /** The modules are by tile. They work on taps, strongest first, if {@code byTap}. */
    LateSlots(
            Setup setup,
            boolean byTap,
            Sensing sensing,
            Columns columns,
            Posterior posterior,
            LinearModule[][] linear,
            Support[] support) {
        this.sensing = sensing;
        this.columns = columns;
        this.posterior = posterior;
        this.linear = linear;
        this.support = support;
        // A stored matrix takes far longer to solve than a few slots take to arrive.
        boolean serves = byTap && setup.link().hasDftPilots() && setup.variant().watcher() == null;
        length = serves && setup.trainingLength() >= MIN_SLOTS ? setup.trainingLength() - FIRST_FEW : 0;
        int slots = slots(false);
        taps = Math.min(Math.max(columns.count / TAPS_ONE_IN, MIN_TAPS), columns.count);
        part = setup.scratchBlock(0);
        predictions = RowMap.gathering(slots, row -> row);
        toArray = setup.share(RowMap[].class, () -> toOpposites(setup.link().array()));
        innovation = setup.scratchTile(slots);
        angles = setup.scratchTile(setup.antennas());
        change = setup.scratchTile(setup.kernels().layout().squared(setup.antennas()));
        ones = Tile.ones(setup.kernels().layout().lanes());
        misfit = new double[slots];
        slope = new float[setup.kernels().layout().lanes()];
        offset = new float[slope.length];
    }

    private static RowMap[] toOpposites(AntennaArray array) {
        RowMap[] maps = RowMap.runsInPlace(array.polarisations(), array.elements());
        for (RowMap map : maps) {
            Arrays.setAll(map.to, angle -> array.opposite(map.from[angle]));
        }
        return maps;
    }

    int slots(boolean limitedByLeakage) {
        return length / (limitedByLeakage ? ONE_IN_UNDER_LEAKAGE : ONE_IN);
    }

    /** Computes the estimate from the operator's slots, which are the leading ones of a block, and keeps it for {@link #complete}. */
    void await(double noise) {
        leading = sensing.observed();
        posterior.compute(noise);
    }

    /** Computes it again, after another stream has used the workspace. The modules count that power as 1. */
    void restore(Training whole, double noise, double power) {
        load(whole, 0, leading, power);
        posterior.compute(noise);
    }

    private void load(Training whole, int firstRow, int rows, double power) {
        part.rows = rows;
        System.arraycopy(whole.slots, firstRow, part.slots, 0, rows);
        part.observations = whole.observations;
        part.power = power;
        sensing.select(whole.block, part.slots, rows);
        columns.load(part);
    }

    /** Writes the estimate with the update, and returns true, if the late slots fit the others. */
    boolean complete(Training whole, double noise, double power, float[] channel) {
        if (whole.rows > leading) {
            load(whole, leading, whole.rows - leading, power);
            innovate(noise, true);
            for (double own : misfit) {
                if (!(own < MISFIT * columns.power.length + CHANCE)) {
                    return false;
                }
            }
        }
        posterior.write(power, channel);
        return true;
    }

    /** The work of {@link #complete} on a block's first slots, with the kept estimate left as it is. */
    void warmCaches(Training block, double noise, double power, float[] channel) {
        load(block, 0, slots(false), power);
        innovate(noise, false);
        posterior.write(power, channel);
    }

    private void innovate(double noise, boolean keeps) {
        System.arraycopy(sensing.predictionRows(), 0, predictions.from, 0, part.rows);
        Arrays.fill(misfit, 0);
        for (int tile = 0; tile < linear.length; tile++) {
            for (int receiver = 0; receiver < linear[tile].length; receiver++) {
                linear[tile][receiver].innovation(predictions, innovation);
                addMisfit(linear[tile][receiver], noise);
                if (tile * slope.length < taps) {
                    findChange(tile, receiver, noise);
                    if (keeps) {
                        posterior.writer.tile(receiver, tile).combine(ones, change, ones);
                    }
                }
            }
        }
    }

    private void addMisfit(LinearModule module, double noise) {
        for (int column = 0; column < module.columns; column++) {
            double weight = 1 / Math.max(module.residual[column], noise);
            for (int row = 0; row < part.rows; row++) {
                double re = innovation.real(row, column);
                double im = innovation.imaginary(row, column);
                misfit[row] += weight * (re * re + im * im);
            }
        }
    }

    /** Finds the update of one tile. The weights have a mean of {@code gain} over the angles. */
    private void findChange(int tile, int receiver, double noise) {
        LinearModule module = linear[tile][receiver];
        for (int column = 0; column < module.columns; column++) {
            boolean updated = tile * slope.length + column < taps;
            double gain = updated ? support[tile].activity[column] * module.innovationGain(column, noise) : 0;
            double density = support[tile].rememberedDensity(column);
            double contrast = (1 - ALREADY_SEEN * gain) / (density + MIN_DENSITY);
            slope[column] = (float) (gain * contrast);
            offset[column] = (float) (gain * (1 - contrast * density));
        }
        sensing.backProject(innovation, tile, angles);

        for (int polarisation = 0; polarisation < toArray.length; polarisation++) {
            int[] from = sensing.anglesByPolarisation[polarisation].from;
            System.arraycopy(from, 0, toArray[polarisation].from, 0, from.length);
            support[tile].weighByMemory(angles, toArray[polarisation], slope, offset, change);
        }
        sensing.anglesToAntennas(change);
    }
}
