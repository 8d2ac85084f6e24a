package org.stcs.estimator.link;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Pilots that are stored value by value: complex, shape (K, M, 1 or P, N). Block {@code b} uses pattern {@code b mod K},
 * and a row of zeros means that nothing was sent.
 */
public final class PilotTable implements PilotSource {
    /** Beyond these bounds on a row's mean energy, estimates could leave the range of a float. */
    private static final double MIN_POWER = 1e-24;

    private static final double MAX_POWER = 1e24;

    private final int patterns;
    private final int trainingLength;
    private final int columns;
    private final int antennas;
    private final float[] values;
    private final boolean[] sent;
    private final double power;

    /** Keeps {@code values} without copying it. */
    public PilotTable(int patterns, int trainingLength, int columns, int antennas, float[] values) {
        Limits.checkPilotMatrix("pilot_matrix", patterns, trainingLength, columns, antennas);
        this.patterns = patterns;
        this.trainingLength = trainingLength;
        this.columns = columns;
        this.antennas = antennas;
        this.values = values;
        sent = new boolean[patterns * trainingLength * columns];
        if (values.length != 2 * sent.length * antennas) {
            throw new IllegalArgumentException(
                    "pilot_matrix has " + values.length + " floats, but the link needs " + 2 * sent.length * antennas);
        }
        power = meanRowEnergy();
    }

    private double meanRowEnergy() {
        double total = 0;
        int rowsSent = 0;
        for (int row = 0; row < sent.length; row++) {
            double energy = 0;
            for (int at = 2 * row * antennas; at < 2 * (row + 1) * antennas; at++) {
                energy += (double) values[at] * values[at];
            }
            if (!Double.isFinite(energy)) {
                throw new IllegalArgumentException(
                        "pilot_matrix holds NaN or infinity in slot " + row / columns % trainingLength);
            }
            sent[row] = energy > 0;
            rowsSent += sent[row] ? 1 : 0;
            total += energy;
        }
        if (rowsSent == 0) {
            throw new IllegalArgumentException("pilot_matrix is all zeros");
        }
        if (total < MIN_POWER * rowsSent || total > MAX_POWER * rowsSent) {
            throw new IllegalArgumentException(
                    "pilot_matrix must have rows whose norm is from 1e-12 to 1e12, but it is "
                            + (float) Math.sqrt(total / rowsSent));
        }
        return total / rowsSent;
    }

    /** K, the number of patterns. */
    public int patterns() {
        return patterns;
    }

    public int patternOf(long block) {
        return Math.floorMod(block, patterns);
    }

    @Override
    public int trainingLength() {
        return trainingLength;
    }

    @Override
    public boolean differsBySubcarrier() {
        return columns > 1;
    }

    /** The mean squared norm of the rows that are sent. */
    public double power() {
        return power;
    }

    /** Whether this row is non-zero. The subcarrier is an index into a slot. */
    public boolean isSent(int pattern, int slot, int subcarrier) {
        return sent[row(pattern, slot, subcarrier)];
    }

    /** Writes one row: complex, shape (N). */
    public void symbol(int pattern, int slot, int subcarrier, float[] weights) {
        System.arraycopy(values, 2 * antennas * row(pattern, slot, subcarrier), weights, 0, 2 * antennas);
    }

    /** A copy of all the values. */
    public float[] values() {
        return values.clone();
    }

    PilotTable conjugated() {
        float[] conjugate = values();
        for (int im = 1; im < conjugate.length; im += 2) {
            conjugate[im] = 0 - conjugate[im];
        }
        return new PilotTable(patterns, trainingLength, columns, antennas, conjugate);
    }

    private int row(int pattern, int slot, int subcarrier) {
        return (pattern * trainingLength + slot) * columns + (columns == 1 ? 0 : subcarrier);
    }

    @Override
    public PilotTable withTrainingLength(int length) {
        Limits.checkRange("training_length", length, 1, trainingLength, " (the rows of pilot_matrix)");
        return new PilotTable(
                patterns, length, columns, antennas, firstOfEach(trainingLength * columns, length * columns));
    }

    PilotTable firstSubcarriers(int count) {
        return count >= columns
                ? this
                : new PilotTable(patterns, trainingLength, count, antennas, firstOfEach(columns, count));
    }

    /** The first {@code kept} rows of each run of {@code run} rows. */
    private float[] firstOfEach(int run, int kept) {
        int row = 2 * antennas;
        float[] first = new float[values.length / run * kept];
        for (int index = 0; index < sent.length / run; index++) {
            System.arraycopy(values, index * run * row, first, index * kept * row, kept * row);
        }
        return first;
    }

    @Override
    public void check(int linkAntennas, int subcarriers) {
        if (linkAntennas != antennas || (columns != 1 && columns != subcarriers)) {
            throw new IllegalArgumentException("pilot_matrix is for a link of another size");
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PilotTable table
                && patterns == table.patterns
                && trainingLength == table.trainingLength
                && columns == table.columns
                && Arrays.equals(values, table.values);
    }

    @Override
    public int hashCode() {
        return Objects.hash(patterns, trainingLength, columns, values.length);
    }
}
