package org.stcs.estimator.operator;

import java.util.Arrays;
import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.tile.Tile;

/** The sensing operator as a map from antennas to slots, {@code X} with rows of unit mean power. */
public final class AntennaPilots {
    public final int antennas;
    /** Where {@link #backProject} leaves each antenna. */
    public final int[] antennaRows;

    private final Sensing sensing;
    private final Fft array;
    private final RowMap toState;
    private final RowMap toSlots;
    private final RowMap toArray;
    /** Complex: the scale of each slot, and of each angle on the way back. */
    private final float[] slotScales;

    private final float[] angleScales;
    private final Tile state;
    private final Tile angles;

    public AntennaPilots(Kernels kernels, LinkModel link) {
        // The channels that come here include the antennas' gains already.
        sensing = Sensing.of(kernels, link.withoutCalibration());
        antennas = link.antennas();
        antennaRows = sensing.antennaRows;
        array = sensing.array;
        toState = RowMap.gathering(antennas, array::rowOf);
        toSlots = RowMap.gathering(link.trainingLength(), row -> row);
        toArray = new RowMap(antennas);
        Arrays.setAll(toArray.to, link.array()::opposite);
        double unitary = 1 / Math.sqrt(link.array().elements());
        slotScales = Tile.realFactors(link.trainingLength(), unitary * sensing.inputScale());
        angleScales = Tile.realFactors(antennas, unitary);
        state = sensing.newState();
        angles = new Tile(kernels, antennas);
    }

    /** Takes on the pilots of a block, with row {@code i} for {@code slots[i]}. Returns whether they have hopped. */
    public boolean select(long block, int[] slots, int rows) {
        boolean hopped = sensing.select(block, slots, rows);
        System.arraycopy(sensing.angles.to, 0, toState.to, 0, antennas);
        System.arraycopy(sensing.angles.from, 0, toArray.from, 0, antennas);
        System.arraycopy(sensing.predictionRows(), 0, toSlots.from, 0, rows);
        return hopped;
    }

    /** {@code X h} on the first {@code rows} rows, for the tile of subcarriers of that index. Overwrites the source. */
    public void observe(Tile antennaTile, int index, int rows, Tile slotTile) {
        antennaTile.transform(array);
        state.moveFrom(antennaTile, toState);
        sensing.sense(state, index);
        slotTile.modulateFrom(state, toSlots, rows, slotScales);
    }

    /** {@code X^H y}, from all the rows that were selected. */
    public void backProject(Tile slotTile, int index, Tile antennaTile) {
        sensing.backProject(slotTile, index, angles);
        antennaTile.modulateFrom(angles, toArray, antennas, angleScales);
        antennaTile.transform(array);
    }
}
