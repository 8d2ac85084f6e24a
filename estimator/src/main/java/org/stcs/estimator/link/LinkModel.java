package org.stcs.estimator.link;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What decides how a channel turns into observations: the array, the subcarriers, the receive antennas and the pilots.
 * Immutable, and checked when made. Any thread may use it.
 */
public final class LinkModel {
    private final AntennaArray array;
    private final Subcarriers subcarriers;
    private final int receivers;
    private final PilotSource pilots;
    private final boolean conjugatesPilots;
    private final boolean conjugatesSamples;
    private final Map<Object, Object> derived = new HashMap<>();

    public LinkModel(AntennaArray array, Subcarriers subcarriers, int receivers, PilotSource pilots) {
        this(array, subcarriers, receivers, pilots, false, false);
    }

    private LinkModel(
            AntennaArray array,
            Subcarriers subcarriers,
            int receivers,
            PilotSource pilots,
            boolean conjugatesPilots,
            boolean conjugatesSamples) {
        this.array = array;
        this.subcarriers = subcarriers;
        this.receivers = receivers;
        this.pilots = pilots;
        this.conjugatesPilots = conjugatesPilots;
        this.conjugatesSamples = conjugatesSamples;
        Limits.checkSizes(antennas(), subcarriers.count(), trainingLength());
        Limits.checkRange("receive_antennas", receivers, 1, Limits.MAX_RECEIVE_ANTENNAS, "");
        Limits.checkRange("receive_antennas times subcarriers", slotSize(), 1, Limits.MAX_SLOT_SIZE, "");
        Limits.checkValues(
                "training_length times receive_antennas times the subcarriers spanned",
                (long) trainingLength() * receivers * subcarriers.gridSize());
        Limits.checkValues(
                "antennas times receive_antennas times the subcarriers spanned or estimated",
                (long) antennas() * receivers * Math.max(subcarriers.gridSize(), subcarriers.outputCount()));
        pilots.check(antennas(), subcarriers.count());
    }

    public LinkModel with(AntennaArray other) {
        return new LinkModel(other, subcarriers, receivers, pilots, conjugatesPilots, conjugatesSamples);
    }

    public LinkModel with(Subcarriers other) {
        return new LinkModel(array, other, receivers, pilots, conjugatesPilots, conjugatesSamples);
    }

    public LinkModel with(PilotSource other) {
        return new LinkModel(array, subcarriers, receivers, other, conjugatesPilots, conjugatesSamples);
    }

    /** This link, with pilots that are sent just as the table has them. */
    LinkModel sending(PilotTable sent) {
        return new LinkModel(array, subcarriers, receivers, sent, false, conjugatesSamples);
    }

    /** The link whose transmitter sends the conjugate of what this one's sends. Doing it twice gives this link again. */
    public LinkModel withConjugatePilots() {
        return new LinkModel(array, subcarriers, receivers, pilots, !conjugatesPilots, conjugatesSamples);
    }

    public LinkModel withConjugateSamples(boolean conjugate) {
        return new LinkModel(array, subcarriers, receivers, pilots, conjugatesPilots, conjugate);
    }

    public LinkModel withReceivers(int count) {
        return new LinkModel(array, subcarriers, count, pilots, conjugatesPilots, conjugatesSamples);
    }

    public LinkModel withoutCalibration() {
        return array.calibration().isEmpty()
                ? this
                : shared(LinkModel.class, "uncalibrated", () -> with(array.withoutCalibration()));
    }

    /** This link, with the phases of its calibration but not the magnitudes. */
    public LinkModel withCalibratedPhases() {
        return array.calibration().isEmpty()
                ? this
                : shared(LinkModel.class, "phases only", () -> with(array.withPhasesOnly()));
    }

    /** The first receive antenna of this link, on the first {@code count} subcarriers of a slot. */
    public LinkModel narrowedTo(int count) {
        return new LinkModel(
                array,
                subcarriers.first(count),
                1,
                pilots instanceof PilotTable table ? table.firstSubcarriers(count) : pilots,
                conjugatesPilots,
                conjugatesSamples);
    }

    public AntennaArray array() {
        return array;
    }

    public Subcarriers subcarriers() {
        return subcarriers;
    }

    /** The pilots before any conjugation. {@link #newPattern} and {@link #table} give those that are sent. */
    public PilotSource pilots() {
        return pilots;
    }

    public boolean conjugatesPilots() {
        return conjugatesPilots;
    }

    /** Whether received samples are to be conjugated before they are used. */
    public boolean conjugatesSamples() {
        return conjugatesSamples;
    }

    /** Conjugates interleaved samples in place if the link says so. Not for the hot path. */
    public void conjugateIfStated(float[] samples) {
        for (int im = 1; conjugatesSamples && im < samples.length; im += 2) {
            samples[im] = -samples[im];
        }
    }

    /** R, the number of receive antennas. */
    public int receivers() {
        return receivers;
    }

    /** N, the number of transmit antennas. */
    public int antennas() {
        return array.antennas();
    }

    /** M, the number of slots in a block. */
    public int trainingLength() {
        return pilots.trainingLength();
    }

    /** R P, the number of complex values in a slot. */
    public int slotSize() {
        return receivers * subcarriers.count();
    }

    public boolean hasDftPilots() {
        return pilots instanceof ListedPilots || (pilots instanceof SeededPilots seeded && seeded.design() == null);
    }

    /** A fresh pattern, at block 0, for a link that {@link #hasDftPilots}. */
    public PilotPattern newPattern() {
        return conjugatesPilots ? listedPattern().conjugated() : listedPattern();
    }

    /** The pattern before any conjugation, as the seed or the lists give it. */
    public PilotPattern listedPattern() {
        return pilots instanceof SeededPilots seeded
                ? PilotPattern.seeded(antennas(), trainingLength(), seeded.seed(), seeded.hopping())
                        .on(array, seeded.differsBySubcarrier())
                : PilotPattern.explicit(
                                ((ListedPilots) pilots)
                                        .permutation().stream().mapToInt(i -> i).toArray(),
                                ((ListedPilots) pilots)
                                        .rows().stream().mapToInt(i -> i).toArray())
                        .on(array, false);
    }

    /** The pilots' values as they are sent, for a link without DFT-RP pilots. */
    public PilotTable table() {
        return conjugatesPilots
                ? shared(
                        PilotTable.class, "conjugate table", () -> listedTable().conjugated())
                : listedTable();
    }

    /** The pilots' values before any conjugation, as the design or the matrix gives them. */
    public PilotTable listedTable() {
        return pilots instanceof PilotTable table
                ? table
                : shared(PilotTable.class, "table", () -> ((SeededPilots) pilots).draw(array, subcarriers.count()));
    }

    /** How many blocks in a row have different pilots. */
    public int pilotPatterns() {
        int ofDft = pilots instanceof SeededPilots seeded && seeded.hopping() ? Integer.MAX_VALUE : 1;
        return hasDftPilots() ? ofDft : table().patterns();
    }

    /** The mean squared norm of the rows that are sent. */
    public double pilotPower() {
        return pilots instanceof PilotTable table ? table.power() : 1;
    }

    /** Makes an immutable value once for each key, so that all the streams of a link share it. Not for the hot path. */
    public synchronized <T> T shared(Class<T> type, Object key, Supplier<T> maker) {
        Object value = derived.get(key);
        if (value == null) {
            value = maker.get();
            derived.put(key, value);
        }
        return type.cast(value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LinkModel link
                && array.equals(link.array)
                && subcarriers.equals(link.subcarriers)
                && receivers == link.receivers
                && conjugatesPilots == link.conjugatesPilots
                && conjugatesSamples == link.conjugatesSamples
                && pilots.equals(link.pilots);
    }

    @Override
    public int hashCode() {
        return Objects.hash(array, subcarriers, receivers, pilots);
    }
}
