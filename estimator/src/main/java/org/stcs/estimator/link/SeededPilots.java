package org.stcs.estimator.link;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Pilots that are drawn from a seed.
 *
 * @param design null for DFT-RP
 */
public record SeededPilots(
        @Nullable PilotDesign design, int trainingLength, long seed, boolean hopping, boolean differsBySubcarrier)
        implements PilotSource {
    /** A stored design hops through this many matrices, since each must be decomposed before the first block. */
    private static final int HOPS = 16;

    public SeededPilots withHopping(boolean hops) {
        return new SeededPilots(design, trainingLength, seed, hops, differsBySubcarrier);
    }

    public SeededPilots withDifferingSubcarriers(boolean differing) {
        return new SeededPilots(design, trainingLength, seed, hopping, differing);
    }

    public SeededPilots withSeed(long other) {
        return new SeededPilots(design, trainingLength, other, hopping, differsBySubcarrier);
    }

    @Override
    public SeededPilots withTrainingLength(int length) {
        return new SeededPilots(design, length, seed, hopping, differsBySubcarrier);
    }

    @Override
    public void check(int antennas, int subcarriers) {
        if (design == null) {
            Limits.checkRange("training_length", trainingLength, 1, antennas, " (the number of antennas)");
        } else {
            design.check(antennas);
            Limits.checkPilotMatrix(
                    "pilot_design " + design.name(), patterns(), trainingLength, columns(subcarriers), antennas);
        }
    }

    /** Each pattern starts the generator afresh, and its subcarriers draw from it in turn. */
    PilotTable draw(AntennaArray array, int subcarriers) {
        int columns = columns(subcarriers);
        int row = 2 * array.antennas();
        float[] values = new float[patterns() * trainingLength * columns * row];
        for (int pattern = 0; pattern < patterns(); pattern++) {
            SplitMix64 random = new SplitMix64(seed, pattern);
            for (int column = 0; column < columns; column++) {
                float[] matrix = Objects.requireNonNull(design).draw(random, array, trainingLength);
                for (int slot = 0; slot < trainingLength; slot++) {
                    int to = ((pattern * trainingLength + slot) * columns + column) * row;
                    System.arraycopy(matrix, slot * row, values, to, row);
                }
            }
        }
        return new PilotTable(patterns(), trainingLength, columns, array.antennas(), values);
    }

    private int patterns() {
        return hopping ? HOPS : 1;
    }

    private int columns(int subcarriers) {
        return differsBySubcarrier ? subcarriers : 1;
    }
}
