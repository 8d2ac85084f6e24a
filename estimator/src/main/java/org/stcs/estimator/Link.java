package org.stcs.estimator;

import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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

    private Link(
            int subcarriers,
            int[] permutation,
            int[] rows,
            OptionalLong pilotSeed,
            boolean pilotHopping,
            OptionalDouble noiseVariance) {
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
                OptionalDouble.empty());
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
                subcarriers, permutation.clone(), rows.clone(), OptionalLong.empty(), false, OptionalDouble.empty());
    }

    /** This link, with or without new pilots for each block. Hopping needs a seed. */
    public Link withPilotHopping(boolean hopping) {
        if (hopping && pilotSeed.isEmpty()) {
            throw new IllegalArgumentException("pilot_hopping needs pilot_seed, not explicit pilot lists");
        }
        return new Link(subcarriers, permutation, rows, pilotSeed, hopping, noiseVariance);
    }

    /** This link, with a starting value for the noise variance of one complex sample. The estimator learns the rest. */
    public Link withNoiseVariance(double variance) {
        if (!(variance >= 0 && Double.isFinite(variance))) {
            throw new IllegalArgumentException("noise_variance must be finite and not negative, but is " + variance);
        }
        return new Link(subcarriers, permutation, rows, pilotSeed, pilotHopping, OptionalDouble.of(variance));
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

    PilotPattern newPattern() {
        return pilotSeed.isPresent()
                ? PilotPattern.seeded(antennas(), trainingLength(), pilotSeed.getAsLong(), pilotHopping)
                : PilotPattern.explicit(permutation, rows);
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
        return antennas() + " antennas, " + subcarriers + " subcarriers, " + trainingLength() + " slots a block, "
                + pilots + (pilotHopping ? ", hopping" : "");
    }
}
