package org.stcs.estimator.operator;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.tile.Tile;

/**
 * The sensing matrix {@code A} of the current block, from angles to slots: {@code y = A x + noise} for each column. Its
 * rows have a mean squared norm of 1. It is the only part of the estimator that knows what the pilots are.
 *
 * <p>A <em>state</em> is a tile that holds a mean {@code x} together with its prediction {@code A x}, in a form that is
 * linear in {@code x}. So residuals, scaling and damping need no product with {@code A}.
 *
 * <p>Where pilots differ by subcarrier, {@code index} says which tile of subcarriers, in rising order, is meant. Row
 * {@code i} of a tile of observations is the {@code i}-th slot that was selected. An instance is for one thread.
 */
public abstract class Sensing {
    /** N. */
    public final int antennas;
    /** Entry {@code n} is angle {@code n}: from the row that a result has it in, to the row that {@link #sense} wants. */
    public final RowMap angles;
    /** The same, one polarisation at a time. */
    public final RowMap[] anglesByPolarisation;
    /** Makes the result of {@link #toAntennas} that of a unitary transform. */
    public final double outputScale;
    /** Where {@link #toAntennas} leaves each antenna. */
    public final int[] antennaRows;

    final Kernels kernels;
    final Fft array;

    /** Complex: each antenna's relative gain. Empty if there is no calibration. */
    private final float[] gains;

    private final RowMap antennasInPlace;
    private final int[] selected;
    private int observed;

    Sensing(Kernels kernels, LinkModel link) {
        this.kernels = kernels;
        antennas = link.antennas();
        angles = RowMap.gathering(antennas, angle -> angle);
        anglesByPolarisation = new RowMap[link.array().polarisations()];
        Arrays.setAll(anglesByPolarisation, part -> new RowMap(link.array().elements()));
        array = ArrayFft.of(kernels, link.array());
        outputScale = 1 / Math.sqrt(link.array().elements());
        antennaRows = IntStream.range(0, antennas).map(array::rowOf).toArray();
        gains = link.array().calibration().isPresent() ? link.array().relativeGains() : new float[0];
        antennasInPlace = RowMap.inPlace(antennaRows);
        selected = new int[link.trainingLength()];
    }

    public static Sensing of(Kernels kernels, LinkModel link) {
        return link.hasDftPilots() ? new DftSensing(kernels, link) : new DenseSensing(kernels, link);
    }

    /**
     * Takes on the pilots of a block, of which these slots arrived. Returns whether the pilots have hopped, in which case
     * states need {@link #followHop}.
     */
    public final boolean select(long block, int[] slots, int count) {
        boolean hopped = moveTo(block);
        if (hopped || !Arrays.equals(slots, 0, count, selected, 0, observed)) {
            observed = count;
            System.arraycopy(slots, 0, selected, 0, count);
            selectSlots(selected, count);
        }
        return hopped;
    }

    /** Makes that block the one before the next {@link #select}. Another stream may have used this operator since. */
    public final void comeFrom(long block) {
        if (moveTo(block)) {
            observed = 0;
        }
    }

    abstract boolean moveTo(long block);

    abstract void selectSlots(int[] slots, int count);

    /** Call it when {@link #angles} has changed. */
    final void splitAngles() {
        for (int part = 0; part < anglesByPolarisation.length; part++) {
            RowMap own = anglesByPolarisation[part];
            System.arraycopy(angles.from, part * own.from.length, own.from, 0, own.from.length);
            System.arraycopy(angles.to, part * own.to.length, own.to, 0, own.to.length);
        }
    }

    /**
     * The row of the observations whose pilot comes from the array's first antenna alone, or -1. Such a pilot weighs all angles
     * alike, so the leakage of a path off the grid adds up in it, and a sparse fit can miss it by its whole size.
     */
    public final int edgeRow() {
        for (int row = 0; row < observed; row++) {
            if (weighsAnglesAlike(selected[row])) {
                return row;
            }
        }
        return -1;
    }

    abstract boolean weighsAnglesAlike(int slot);

    /** M, less the slots that are missing. */
    public final int observed() {
        return observed;
    }

    /** How many of those carried a pilot in that column. */
    public abstract int rowsSent(int index, int lane);

    /** The mean squared norm of those rows, above 0. */
    public abstract double rowPower(int index, int lane);

    /** No singular value of {@code A} is above the square root of this. */
    public abstract double largestGain();

    /** Whether all rows are orthonormal, so that {@code A^H} is the pseudo-inverse. */
    public abstract boolean hasOrthonormalRows();

    /** The share of a channel that these pilots cannot resolve at any SNR, such as the beams that a sweep leaves out. */
    public abstract double blindShare();

    public abstract Tile newState();

    /** Entry {@code i} is the row of a state that predicts row {@code i} of the observations. */
    public abstract int[] predictionRows();

    /** {@link #sense} wants its angles multiplied by this, which callers can do in a pass of their own. */
    public abstract double inputScale();

    /** Makes a state, in place, from angles in the rows {@code angles.to}. */
    public abstract void sense(Tile tile, int index);

    /** Restates a state of the previous block's pilots for this block's, up to a positive factor. */
    public abstract void followHop(Tile state, int index, Tile scratch);

    /** Writes {@code A^H y} to the rows {@code angles.from}. With a calibration it is that only up to each antenna's gain. */
    public abstract void backProject(Tile observations, int index, Tile result);

    /**
     * Writes {@code x + step W (y - A x)} to the rows {@code angles.from}. {@code W} is the LMMSE filter, scaled so that
     * {@code W A} has a mean diagonal of 1. With a step of 1 that is the extrinsic mean.
     */
    public abstract void correct(Tile state, Tile observations, int index, Correction correction, Tile result);

    /** The error variance of the extrinsic mean, if that of {@code x} is {@code prior}. */
    public abstract double extrinsicVariance(int index, int lane, double prior, double noise);

    /**
     * As {@link #correct}, but on to the antennas as the pilots see them, gains included, and without
     * {@link #outputScale}. The result is in the rows {@link #antennaRows}.
     */
    public abstract void toAntennas(
            Tile state, Tile observations, int index, Correction correction, Tile scratch, Tile result);

    /** From the angles of the bare array, each in the row of its opposite, on to what {@link #toAntennas} writes. */
    public final void anglesToAntennas(Tile tile) {
        tile.transform(array);
        if (gains.length > 0) {
            tile.modulateFrom(tile, antennasInPlace, antennas, gains);
        }
    }

    /** Follows this operator. All subcarriers must have the same pilots, and DFT-RP no calibration. */
    public abstract Gram newGram();
}
