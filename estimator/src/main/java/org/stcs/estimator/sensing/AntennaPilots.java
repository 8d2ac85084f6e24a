package org.stcs.estimator.sensing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.kernel.TileKernels;
import org.stcs.estimator.link.PilotPattern;

/** The pilots {@code X} as a map from antennas to slots, lane by lane. All subcarriers must have the same pilots. */
public final class AntennaPilots {
    public final int antennas;

    /** Where {@link #backProject} leaves each antenna. */
    public final int[] antennaRows;

    private final TileKernels tiles;
    private final PilotPattern pattern;
    private final Fft array;
    private final Fft pilots;
    private final RowMap permute;
    private final RowMap unpermute;
    private final RowMap gather;
    private final RowMap scatter;

    /** The scale of both DFTs, once for each slot. */
    private final float[] unitary;

    private final float[] spectrum;

    public AntennaPilots(Kernels kernels, PilotPattern pattern) {
        this.pattern = pattern;
        tiles = kernels.tiles();
        antennas = pattern.antennas();
        array = Sensing.arrayTransform(kernels, pattern.array());
        pilots = kernels.newFft(antennas);
        antennaRows = IntStream.range(0, antennas).map(array::rowOf).toArray();
        permute = new RowMap(antennas);
        unpermute = new RowMap(antennas);
        gather = new RowMap(pattern.trainingLength());
        scatter = new RowMap(pattern.trainingLength());
        Arrays.setAll(permute.to, position -> position);
        Arrays.setAll(unpermute.from, pilots::rowOf);
        Arrays.setAll(gather.to, row -> row);
        Arrays.setAll(scatter.from, row -> row);
        unitary = new float[2 * pattern.trainingLength()];
        for (int at = 0; at < unitary.length; at += 2) {
            unitary[at] = 1f / antennas;
        }
        spectrum = kernels.layout().newTile(antennas);
    }

    /** Takes on the pilots of a block, with row {@code i} for {@code slots[i]}. Returns whether they have hopped. */
    public boolean select(long block, int[] slots, int rows) {
        boolean hopped = pattern.moveTo(block);
        for (int position = 0; position < antennas; position++) {
            permute.from[position] = antennaRows[pattern.angleAt(position)];
            unpermute.to[position] = pattern.angleAt(position);
        }
        for (int row = 0; row < rows; row++) {
            gather.from[row] = pilots.rowOf(pattern.rowOf(slots[row]));
            scatter.to[row] = pattern.rowOf(slots[row]);
        }
        return hopped;
    }

    /** {@code X g}, on the first {@code rows} rows. Overwrites the source. */
    public void observe(float[] antennaTile, int rows, float[] slotTile) {
        array.forward(antennaTile);
        tiles.move(antennaTile, permute, spectrum);
        pilots.forward(spectrum);
        tiles.modulate(spectrum, gather, rows, unitary, slotTile);
    }

    /** {@code X^H y}, from the first {@code rows} rows. */
    public void backProject(float[] slotTile, int rows, float[] antennaTile) {
        Arrays.fill(spectrum, 0);
        tiles.modulate(slotTile, scatter, rows, unitary, spectrum);
        pilots.inverse(spectrum);
        tiles.move(spectrum, unpermute, antennaTile);
        array.inverse(antennaTile);
    }
}
