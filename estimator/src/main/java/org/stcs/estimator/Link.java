package org.stcs.estimator;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stcs.annotation.Internal;
import org.stcs.estimator.link.AntennaArray;
import org.stcs.estimator.link.Limits;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.link.ListedPilots;
import org.stcs.estimator.link.PilotDesign;
import org.stcs.estimator.link.PilotDesigns;
import org.stcs.estimator.link.PilotSource;
import org.stcs.estimator.link.PilotTable;
import org.stcs.estimator.link.SeededPilots;
import org.stcs.estimator.link.Subcarriers;

/**
 * What transmitter and receiver agree on: the array, the subcarriers, the receive antennas and the pilots. Immutable.
 * Each method that makes one throws {@link IllegalArgumentException} if the result would be out of range.
 */
public final class Link extends LinkProperties {
    private Link(LinkModel model, LinkNotes notes) {
        super(model, notes);
        int period = notes.blockPeriod().orElse(model.trainingLength());
        Limits.checkRange("block_period", period, model.trainingLength(), Integer.MAX_VALUE, " slots");
    }

    /**
     * Not API.
     *
     * @hidden
     */
    @Internal
    public static Link of(LinkModel model) {
        return new Link(model, LinkNotes.NONE);
    }

    private static Link of(int antennas, int subcarriers, PilotSource pilots) {
        Limits.checkSizes(antennas, subcarriers, 1);
        pilots.check(antennas, subcarriers);
        return of(new LinkModel(AntennaArray.line(antennas), Subcarriers.even(subcarriers), 1, pilots));
    }

    /**
     * A link with the paper's DFT-RP pilots, drawn from a seed.
     *
     * @param antennas N, from 1 to 4096
     * @param subcarriers P, from 1 to 4096
     * @param trainingLength M, the slots in a block, from 1 to N
     */
    public static Link seeded(int antennas, int subcarriers, int trainingLength, long pilotSeed) {
        return designed(PilotDesigns.DFT_RP, antennas, subcarriers, trainingLength, pilotSeed);
    }

    /** A link with one of the {@link #pilotDesigns}, drawn from a seed. M may exceed N, except with DFT-RP. */
    public static Link designed(String design, int antennas, int subcarriers, int trainingLength, long pilotSeed) {
        PilotDesign stored = PilotDesigns.named(design).orElse(null);
        return of(antennas, subcarriers, new SeededPilots(stored, trainingLength, pilotSeed, false, false));
    }

    /** The names that {@link #designed} takes. Later releases may add to them. */
    public static List<String> pilotDesigns() {
        return PilotDesigns.names();
    }

    /**
     * A link whose DFT-RP pilots are listed: {@code y[m] = FFT(FFT(h)[permutation])[rows[m]]}.
     *
     * @param permutation each of {@code 0..N-1} once
     * @param rows M different values from {@code 0..N-1}
     */
    public static Link explicit(int subcarriers, int[] permutation, int[] rows) {
        return of(permutation.length, subcarriers, ListedPilots.of(permutation, rows));
    }

    /**
     * A link with any pilots: {@code y = X h}, with no conjugate and at any scale. A row of zeros means that nothing was
     * sent there.
     *
     * @param patterns K, of which block {@code b} uses {@code b mod K}
     * @param matrix complex, shape (K, M, N), or (K, M, P, N) for pilots that differ by subcarrier
     */
    public static Link ofMatrix(int antennas, int subcarriers, int trainingLength, int patterns, float[] matrix) {
        Limits.checkSizes(antennas, subcarriers, trainingLength);
        int columns = matrix.length > 2L * patterns * trainingLength * antennas ? subcarriers : 1;
        return of(antennas, subcarriers, new PilotTable(patterns, trainingLength, columns, antennas, matrix.clone()));
    }

    /** This link, with or without other pilots for each block. Hopping needs a seed. */
    public Link withPilotHopping(boolean hopping) {
        return hopping == pilotHopping()
                ? this
                : with(model.with(seedFor("pilot_hopping").withHopping(hopping)));
    }

    /** This link, with or without pilots of its own for each subcarrier. That needs a seed. */
    public Link withPilotsPerSubcarrier(boolean differing) {
        return differing == pilotsPerSubcarrier()
                ? this
                : with(model.with(seedFor("pilots_per_subcarrier").withDifferingSubcarriers(differing)));
    }

    private SeededPilots seedFor(String key) {
        if (model.pilots() instanceof SeededPilots seeded) {
            return seeded;
        }
        throw new IllegalArgumentException(key + " needs pilot_seed, not "
                + (model.hasDftPilots() ? "explicit pilot lists" : "pilot_matrix, whose shape decides that"));
    }

    /**
     * This link, with another M. Pilots that are listed or given as a matrix keep their first rows.
     *
     * @hidden
     */
    @Internal
    public Link withTrainingLength(int length) {
        LinkNotes longer = blockPeriod().orElse(length) < length ? notes.withBlockPeriod(length) : notes;
        return new Link(model.with(model.pilots().withTrainingLength(length)), longer);
    }

    /**
     * This link, with a starting value for the noise variance of one complex sample, in the units of the observations.
     * The estimator learns the rest.
     */
    public Link withNoiseVariance(double variance) {
        return new Link(model, notes.withNoiseVariance(variance));
    }

    /**
     * This link, with 1 or 2 polarisations. The antennas count all ports, the first polarisation's first. Call it before
     * {@link #withArray}.
     */
    public Link withPolarisations(int polarisations) {
        return with(model.with(model.array().withPolarisations(polarisations)));
    }

    /**
     * This link, on a planar array whose antennas are numbered row by row, within each polarisation. Angles are then the
     * two-dimensional DFT of the antennas, and seeded pilots change with them. A single row or column is a line.
     */
    public Link withArray(int arrayRows, int arrayColumns) {
        return with(model.with(model.array().withShape(arrayRows, arrayColumns)));
    }

    /**
     * This link, with the gain and phase of each antenna's chain: the pilots see {@code gains[n]} times the channel of
     * an ideal array. The pilots stay as they are, and estimates include the gains.
     *
     * @param gains complex, shape (N), with magnitudes within 20 dB of each other
     */
    public Link withCalibration(float[] gains) {
        return with(model.with(model.array().withCalibration(gains)));
    }

    /** This link, with its P subcarriers at these positions: in a slot's order, in units of one spacing, with any gaps. */
    public Link withSubcarrierPositions(int[] positions) {
        return with(model.with(model.subcarriers().withPositions(positions)));
    }

    /**
     * This link, with the same pilots at positions in another unit.
     *
     * @hidden
     */
    @Internal
    public Link renumbered(int[] positions) {
        return with(model.with(model.subcarriers().renumbered(positions)));
    }

    /** This link, with estimates on these positions and in this order, in place of the pilots' own. */
    public Link withOutputSubcarriers(int[] positions) {
        return with(model.with(model.subcarriers().withOutputs(positions)));
    }

    /**
     * This link, with the samples at these positions ignored. Their channel is still estimated, from the other
     * subcarriers. Call it after {@link #withSubcarrierPositions}.
     *
     * @param positions some of the pilots' positions, but not all
     */
    public Link withUnusedSubcarriers(int[] positions) {
        return with(model.with(model.subcarriers().withUnused(positions)));
    }

    /** This link, with or without every received sample conjugated before it is used. That mends swapped I and Q. */
    public Link withConjugateSamples(boolean conjugate) {
        return with(model.withConjugateSamples(conjugate));
    }

    /** This link, with a transmitter that sends {@code conj(X)} in place of the pilots {@code X}, or one that does not. */
    public Link withConjugatePilots(boolean conjugate) {
        return conjugate == conjugatesPilots() ? this : with(model.withConjugatePilots());
    }

    /**
     * This link, for a source whose slot {@code s} is really slot {@code s + offset}. A pipeline applies it, and leaves out
     * slots that would come before slot 0. A {@link ChannelEstimator} is given whole blocks, and does not use it.
     *
     * @param offset within 2^62 of zero
     */
    public Link withSlotOffset(long offset) {
        return new Link(model, notes.withSlotOffset(offset));
    }

    /** This link, with R receive antennas, from 1 to 32. A slot then has shape (R, P). */
    public Link withReceiveAntennas(int count) {
        return new Link(model.withReceivers(count), notes.withReceiveAxis());
    }

    /** This link, with that many slots' time, at least M, from the start of one block to that of the next. */
    public Link withBlockPeriod(int slots) {
        return new Link(model, notes.withBlockPeriod(slots));
    }

    /** This link, with that many slots in a second while a block is sent. */
    public Link withSlotRateHz(double rate) {
        return new Link(model, notes.withSlotRateHz(rate));
    }

    /** This link, with that frequency between neighbouring positions. */
    public Link withSubcarrierSpacingHz(double spacing) {
        return new Link(model, notes.withSubcarrierSpacingHz(spacing));
    }

    private Link with(LinkModel other) {
        return new Link(other, notes);
    }

    /**
     * Whether R was given, even as 1, so that files have an axis for it.
     *
     * @hidden
     */
    @Internal
    public boolean hasReceiveAxis() {
        return notes.receiveAxis();
    }

    /**
     * Not API.
     *
     * @hidden
     */
    @Internal
    public LinkModel model() {
        return model;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Link link && model.equals(link.model) && notes.equals(link.notes);
    }

    @Override
    public int hashCode() {
        return model.hashCode();
    }

    @Override
    public String toString() {
        return LinkText.of(this);
    }
}
