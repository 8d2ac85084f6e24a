package org.stcs.estimator.turbo;

import java.util.Arrays;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.link.AntennaArray;
import org.stcs.estimator.operator.ChannelWriter;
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
    /** One slot in this many is late. On the paper's link, three take longer to arrive than the others take to solve. */
    private static final int ONE_IN = 32;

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

    final int slots;

    private final Sensing sensing;
    private final Columns columns;
    private final ChannelWriter writer;
    private final LinearModule[][] linear;
    private final Support[] support;
    private final int leading;
    private final int taps;
    private final Training late;
    private final RowMap predictions;
    private final RowMap[] toArray;
    private final Tile innovation;
    private final Tile angles;
    private final double[] misfit;
    private final float[] slope;
    private final float[] offset;

    /** The modules are by tile. They work on taps, strongest first, if {@code byTap}. */
    LateSlots(
            Setup setup,
            boolean byTap,
            Sensing sensing,
            Columns columns,
            ChannelWriter writer,
            LinearModule[][] linear,
            Support[] support) {
        this.sensing = sensing;
        this.columns = columns;
        this.writer = writer;
        this.linear = linear;
        this.support = support;
        // A stored matrix takes far longer to solve than a few slots take to arrive.
        boolean serves = byTap && setup.link().hasDftPilots() && setup.variant().watcher() == null;
        slots = serves ? setup.trainingLength() / ONE_IN : 0;
        leading = setup.trainingLength() - slots;
        taps = Math.min(Math.max(columns.count / TAPS_ONE_IN, MIN_TAPS), columns.count);
        late = new Training(slots);
        predictions = RowMap.gathering(slots, row -> row);
        toArray = setup.share(RowMap[].class, () -> toOpposites(setup.link().array()));
        innovation = setup.scratchTile(slots);
        angles = setup.scratchTile(setup.antennas());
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

    /**
     * Returns false, and leaves the channel as it is, if a late slot does not fit the others.
     *
     * @param power that the modules count as 1
     * @param delay in taps, by which the channel is later than the modules have it
     */
    boolean add(Training whole, double noise, double power, double delay, float[] channel) {
        late.rows = whole.rows - leading;
        if (late.rows == 0) {
            return true;
        }
        System.arraycopy(whole.slots, leading, late.slots, 0, late.rows);
        late.observations = whole.observations;
        late.power = power;
        sensing.select(whole.block, late.slots, late.rows);
        System.arraycopy(sensing.predictionRows(), 0, predictions.from, 0, late.rows);
        columns.load(late);
        Arrays.fill(misfit, 0);
        for (int tile = 0; tile < linear.length; tile++) {
            for (int receiver = 0; receiver < linear[tile].length; receiver++) {
                linear[tile][receiver].innovation(predictions, innovation);
                addMisfit(linear[tile][receiver], noise);
                if (tile * slope.length < taps) {
                    update(tile, receiver, noise);
                }
            }
        }
        for (double own : misfit) {
            if (!(own < MISFIT * columns.power.length + CHANCE)) {
                return false;
            }
        }
        writer.add(taps, sensing.outputScale * Math.sqrt(power), delay, channel);
        return true;
    }

    private void addMisfit(LinearModule module, double noise) {
        for (int column = 0; column < module.columns; column++) {
            double weight = 1 / Math.max(module.residual[column], noise);
            for (int row = 0; row < late.rows; row++) {
                double re = innovation.real(row, column);
                double im = innovation.imaginary(row, column);
                misfit[row] += weight * (re * re + im * im);
            }
        }
    }

    /** Hands the writer one tile of the update. The weights have a mean of {@code gain} over the angles. */
    private void update(int tile, int receiver, double noise) {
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
        Tile result = writer.tile(receiver, tile);
        for (int part = 0; part < toArray.length; part++) {
            int[] from = sensing.anglesByPolarisation[part].from;
            System.arraycopy(from, 0, toArray[part].from, 0, from.length);
            support[tile].weighByMemory(angles, toArray[part], slope, offset, result);
        }
        sensing.anglesToAntennas(result);
    }
}
