package org.stcs.estimator;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stcs.annotation.Internal;
import org.stcs.estimator.pilots.AntennaArray;
import org.stcs.estimator.pilots.PilotPattern;

/** What transmitter and receiver agree on: sizes and pilots. Immutable, and checked when made. */
public final class Link {
    private static final int MIN_ANTENNAS = 8;
    private static final int MAX_ANTENNAS = 4096;
    private static final int MAX_SUBCARRIERS = 4096;

    private final int subcarriers;
    private final int[] permutation;
    private final int[] rows;
    private final OptionalLong pilotSeed;
    private final boolean pilotHopping;
    private final OptionalDouble noiseVariance;
    private final AntennaArray array;
    private final boolean pilotsPerSubcarrier;

    private Link(
            int subcarriers,
            int[] permutation,
            int[] rows,
            OptionalLong pilotSeed,
            boolean pilotHopping,
            OptionalDouble noiseVariance,
            AntennaArray array,
            boolean pilotsPerSubcarrier) {
        this.array = array;
        this.pilotsPerSubcarrier = pilotsPerSubcarrier;
        this.subcarriers = subcarriers;
        this.permutation = permutation;
        this.rows = rows;
        this.pilotSeed = pilotSeed;
        this.pilotHopping = pilotHopping;
        this.noiseVariance = noiseVariance;
    }

    /**
     * A link whose pilots are drawn from a seed.
     *
     * @param antennas N, from 8 to 4096
     * @param subcarriers P, from 1 to 4096
     * @param trainingLength M, the slots in a block, from 1 to N
     * @throws IllegalArgumentException if a size is out of range
     */
    public static Link seeded(int antennas, int subcarriers, int trainingLength, long pilotSeed) {
        checkSizes(antennas, subcarriers, trainingLength);
        PilotPattern pattern = PilotPattern.seeded(antennas, trainingLength, pilotSeed, false);
        return new Link(
                subcarriers,
                IntStream.range(0, antennas).map(pattern::angleAt).toArray(),
                IntStream.range(0, trainingLength).map(pattern::rowOf).toArray(),
                OptionalLong.of(pilotSeed),
                false,
                OptionalDouble.empty(),
                AntennaArray.line(antennas),
                false);
    }

    /**
     * A link whose pilots are listed: {@code y[m] = FFT(FFT(h)[permutation])[rows[m]]}.
     *
     * @param permutation each of {@code 0..N-1} once
     * @param rows M different values from {@code 0..N-1}
     * @throws IllegalArgumentException if a size or an entry is out of range, or an entry is repeated
     */
    public static Link explicit(int subcarriers, int[] permutation, int[] rows) {
        checkSizes(permutation.length, subcarriers, rows.length);
        checkDistinct("pilot_permutation", permutation, permutation.length);
        checkDistinct("pilot_rows", rows, permutation.length);
        return new Link(
                subcarriers,
                permutation.clone(),
                rows.clone(),
                OptionalLong.empty(),
                false,
                OptionalDouble.empty(),
                AntennaArray.line(permutation.length),
                false);
    }

    /** This link, with or without new pilots for each block. Hopping needs a seed. */
    public Link withPilotHopping(boolean hopping) {
        if (hopping && pilotSeed.isEmpty()) {
            throw new IllegalArgumentException("pilot_hopping needs pilot_seed, not explicit pilot lists");
        }
        return new Link(subcarriers, permutation, rows, pilotSeed, hopping, noiseVariance, array, pilotsPerSubcarrier);
    }

    /** This link, with a starting value for the noise variance of one complex sample. The estimator learns the rest. */
    public Link withNoiseVariance(double variance) {
        if (!(variance >= 0 && Double.isFinite(variance))) {
            throw new IllegalArgumentException("noise_variance must be finite and not negative, but is " + variance);
        }
        return new Link(
                subcarriers,
                permutation,
                rows,
                pilotSeed,
                pilotHopping,
                OptionalDouble.of(variance),
                array,
                pilotsPerSubcarrier);
    }

    /**
     * This link, with or without a permutation of its own for each subcarrier. That needs a seed, and rules out the
     * algorithms that work on delay taps.
     */
    public Link withPilotsPerSubcarrier(boolean differing) {
        if (differing && pilotSeed.isEmpty()) {
            throw new IllegalArgumentException("pilots_per_subcarrier needs pilot_seed, not explicit pilot lists");
        }
        return new Link(subcarriers, permutation, rows, pilotSeed, pilotHopping, noiseVariance, array, differing);
    }

    /**
     * This link, on a planar array whose antennas are numbered row by row. Angles are then the two-dimensional DFT of
     * the antennas, and the pilots change with them. A single row or column is a line.
     */
    public Link withArray(int arrayRows, int arrayColumns) {
        return on(array.withShape(arrayRows, arrayColumns));
    }

    /**
     * This link, with the gain and phase of each antenna's chain: the pilots see {@code gains[n]} times the channel of
     * an ideal array. The pilots stay as they are, and estimates include the gains.
     *
     * @param gains complex, shape (N), with magnitudes within 20 dB of each other
     */
    public Link withCalibration(float[] gains) {
        return on(array.withCalibration(gains));
    }

    private Link on(AntennaArray newArray) {
        return new Link(
                subcarriers, permutation, rows, pilotSeed, pilotHopping, noiseVariance, newArray, pilotsPerSubcarrier);
    }

    /** N. */
    public int antennas() {
        return permutation.length;
    }

    /** P. */
    public int subcarriers() {
        return subcarriers;
    }

    /** M. */
    public int trainingLength() {
        return rows.length;
    }

    /** Empty if the pilots are explicit. */
    public OptionalLong pilotSeed() {
        return pilotSeed;
    }

    public boolean pilotHopping() {
        return pilotHopping;
    }

    /** A copy of the permutation; with hopping, that of block 0. */
    public int[] pilotPermutation() {
        return permutation.clone();
    }

    /** A copy of the chosen rows; with hopping, those of block 0. */
    public int[] pilotRows() {
        return rows.clone();
    }

    public OptionalDouble noiseVariance() {
        return noiseVariance;
    }

    public boolean pilotsPerSubcarrier() {
        return pilotsPerSubcarrier;
    }

    /** 1 for a line of antennas. */
    public int arrayRows() {
        return array.rows();
    }

    /** A copy of the gains: complex, shape (N). */
    public Optional<float[]> calibration() {
        return array.calibration();
    }

    /**
     * A fresh pattern, at block 0.
     *
     * @hidden
     */
    @Internal
    public PilotPattern newPattern() {
        PilotPattern plain = pilotSeed.isPresent()
                ? PilotPattern.seeded(antennas(), trainingLength(), pilotSeed.getAsLong(), pilotHopping)
                : PilotPattern.explicit(permutation, rows);
        return plain.on(array, pilotsPerSubcarrier);
    }

    private static void checkSizes(int antennas, int subcarriers, int trainingLength) {
        checkRange("antennas", antennas, MIN_ANTENNAS, MAX_ANTENNAS, "");
        checkRange("subcarriers", subcarriers, 1, MAX_SUBCARRIERS, "");
        checkRange("training_length", trainingLength, 1, antennas, " (the number of antennas)");
    }

    private static void checkRange(String name, int value, int low, int high, String reason) {
        if (value < low || value > high) {
            throw new IllegalArgumentException(
                    name + " must be from " + low + " to " + high + reason + ", but is " + value);
        }
    }

    private static void checkDistinct(String name, int[] entries, int antennas) {
        boolean[] seen = new boolean[antennas];
        for (int entry : entries) {
            checkRange("each entry of " + name, entry, 0, antennas - 1, "");
            if (seen[entry]) {
                throw new IllegalArgumentException(name + " holds " + entry + " twice");
            }
            seen[entry] = true;
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Link link
                && subcarriers == link.subcarriers
                && Arrays.equals(permutation, link.permutation)
                && Arrays.equals(rows, link.rows)
                && pilotSeed.equals(link.pilotSeed)
                && pilotHopping == link.pilotHopping
                && pilotsPerSubcarrier == link.pilotsPerSubcarrier
                && array.equals(link.array)
                && noiseVariance.equals(link.noiseVariance);
    }

    @Override
    public int hashCode() {
        return Objects.hash(subcarriers, Arrays.hashCode(permutation), Arrays.hashCode(rows), pilotHopping);
    }

    @Override
    public String toString() {
        String pilots = pilotSeed.isPresent()
                ? "pilot seed " + Long.toUnsignedString(pilotSeed.getAsLong())
                : "explicit pilots";
        String shape = array.rows() == 1 ? "" : " as " + array.rows() + " x " + array.columns();
        return antennas() + (calibration().isPresent() ? " calibrated" : "") + " antennas" + shape + ", " + subcarriers
                + " subcarriers, " + trainingLength() + " slots a block, " + pilots + (pilotHopping ? ", hopping" : "")
                + (pilotsPerSubcarrier ? ", differing by subcarrier" : "");
    }
}
