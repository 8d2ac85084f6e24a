package org.stcs.estimator.sensing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.kernel.TileKernels;
import org.stcs.estimator.link.AntennaArray;
import org.stcs.estimator.link.PilotPattern;

/**
 * The sensing matrix {@code A = S F R} of the current block, as an FFT and tables of rows. Neither the permutation
 * {@code R} nor the selection {@code S} moves any data: the passes on either side of the FFT read through the tables.
 * The tables also negate the index before each inverse FFT, so that the forward one can stand in for it.
 * A calibration, or pilots that differ by subcarrier, put one more step between {@code R} and the angles.
 */
public final class Sensing {
    private final Fft fft;
    public final int antennas;

    /** Makes any of the transforms unitary. */
    public final double unitary;

    /** Entry {@code n} is angle {@code n}: from its row after an inverse FFT, to its row before a forward one. */
    public final RowMap angles;

    /** The same, from the rows of the previous block's pilots to the rows of this block's. */
    private final RowMap hop;

    /** Frequencies, the observed ones first: from their rows after a forward FFT, to those before an inverse one. */
    public final RowMap frequencies;

    /** Where {@link #toAntennas} leaves each antenna. */
    public final int[] antennaRows;

    private final TileKernels tiles;
    private final Fft array;
    private final RowMap toArray;
    private final @Nullable Calibration calibration;
    private final @Nullable Scrambler scrambler;
    private final PilotPattern pattern;
    private final boolean[] listed;
    private final int[] selected;
    private int observed;

    public Sensing(Kernels kernels, PilotPattern pattern, int columns) {
        this.pattern = pattern;
        antennas = pattern.antennas();
        fft = kernels.newFft(antennas);
        unitary = 1 / Math.sqrt(antennas);
        angles = new RowMap(antennas);
        hop = new RowMap(antennas);
        frequencies = new RowMap(antennas);
        listed = new boolean[antennas];
        selected = new int[pattern.trainingLength()];
        tiles = kernels.tiles();
        AntennaArray layout = pattern.array();
        array = arrayTransform(kernels, layout);
        antennaRows = IntStream.range(0, antennas).map(array::rowOf).toArray();
        toArray = new RowMap(antennas);
        Arrays.setAll(toArray.to, layout::opposite);
        calibration = layout.calibration()
                .map(gains -> new Calibration(kernels, array, gains))
                .orElse(null);
        scrambler =
                pattern.differsBySubcarrier() ? new Scrambler(kernels.layout(), pattern.angleOrders(columns)) : null;
        mapAngles();
    }

    /** The transform from an array's antennas to its angles. */
    public static Fft arrayTransform(Kernels kernels, AntennaArray array) {
        return array.rows() == 1
                ? kernels.newFft(array.antennas())
                : new PlanarFft(kernels, array.rows(), array.columns());
    }

    /** Takes on the pilots of a block, of which these slots arrived. Returns whether the permutation changed. */
    public boolean select(long block, int[] slots, int slotCount) {
        boolean hopped = pattern.moveTo(block);
        if (hopped) {
            System.arraycopy(angles.from, 0, hop.from, 0, antennas);
            mapAngles();
            System.arraycopy(angles.to, 0, hop.to, 0, antennas);
        }
        if (hopped || !Arrays.equals(slots, 0, slotCount, selected, 0, observed)) {
            mapFrequencies(slots, slotCount);
        }
        return hopped;
    }

    private void mapFrequencies(int[] slots, int slotCount) {
        observed = slotCount;
        System.arraycopy(slots, 0, selected, 0, slotCount);
        Arrays.fill(listed, false);
        for (int i = 0; i < slotCount; i++) {
            list(i, pattern.rowOf(slots[i]));
        }
        int entry = slotCount;
        for (int frequency = 0; frequency < antennas; frequency++) {
            if (!listed[frequency]) {
                list(entry++, frequency);
            }
        }
    }

    /** M, less the slots that are missing. */
    public int observed() {
        return observed;
    }

    /** Takes the tile of that index from frequencies in the rows {@code frequencies.to} to angles in the rows {@code angles.from}. */
    public void toAngles(float[] tile, int index) {
        toSeenAngles(tile, index);
        if (calibration != null) {
            calibration.remove(tile, angles.from);
        }
    }

    /** Takes the tile of that index from angles in the rows {@code angles.to} to frequencies in {@code frequencies.from}. */
    public void toSpectrum(float[] tile, int index) {
        if (calibration != null) {
            calibration.apply(tile, angles.to);
        }
        if (scrambler != null) {
            scrambler.reorder(tile, index, angles.to, true);
        }
        fft.forward(tile);
    }

    /** As {@link #toAngles}, but on to the antennas as the pilots see them, gains included. Overwrites the tile. */
    public void toAntennas(float[] tile, int index, float[] result) {
        toSeenAngles(tile, index);
        tiles.move(tile, toArray, result);
        array.forward(result);
    }

    /** Restates a spectrum of the previous block's pilots for this block's, {@code N} times as large. */
    public void followHop(float[] spectrum, float[] scratch) {
        tiles.move(spectrum, frequencies, scratch);
        fft.forward(scratch);
        tiles.move(scratch, hop, spectrum);
        fft.forward(spectrum);
    }

    private void toSeenAngles(float[] tile, int index) {
        fft.forward(tile);
        if (scrambler != null) {
            scrambler.reorder(tile, index, angles.from, false);
        }
    }

    private void list(int entry, int frequency) {
        frequencies.from[entry] = fft.rowOf(frequency);
        frequencies.to[entry] = frequency == 0 ? 0 : antennas - frequency;
        listed[frequency] = true;
    }

    private void mapAngles() {
        for (int position = 0; position < antennas; position++) {
            angles.from[pattern.angleAt(position)] = fft.rowOf(position);
            angles.to[pattern.angleAt(position)] = position;
        }
        System.arraycopy(angles.from, 0, toArray.from, 0, antennas);
    }
}
