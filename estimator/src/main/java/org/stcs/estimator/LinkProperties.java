package org.stcs.estimator;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.link.PilotDesign;
import org.stcs.estimator.link.PilotDesigns;
import org.stcs.estimator.link.SeededPilots;

/** What can be read from a {@link Link}, which itself holds the ways to make one. Its public methods are the link's API. */
abstract sealed class LinkProperties permits Link {
    final LinkModel model;
    final LinkNotes notes;

    LinkProperties(LinkModel model, LinkNotes notes) {
        this.model = model;
        this.notes = notes;
    }

    /** N, over all polarisations. */
    public int antennas() {
        return model.antennas();
    }

    /** P, the subcarriers that carry pilots. */
    public int subcarriers() {
        return model.subcarriers().count();
    }

    /** M. */
    public int trainingLength() {
        return model.trainingLength();
    }

    /** R. */
    public int receiveAntennas() {
        return model.receivers();
    }

    /** The number of subcarriers that an estimate has. */
    public int outputs() {
        return model.subcarriers().outputCount();
    }

    /** The complex values in a slot: R P. */
    public int slotSize() {
        return model.slotSize();
    }

    /** The complex values in an estimate, whose shape is (R, outputs, N). */
    public int channelSize() {
        return receiveAntennas() * outputs() * antennas();
    }

    /** A copy, in a slot's order. */
    public int[] subcarrierPositions() {
        return model.subcarriers().positions();
    }

    /** A copy of the positions of an estimate's subcarriers. */
    public int[] outputSubcarriers() {
        return model.subcarriers().outputs();
    }

    /** Empty if the pilots are listed or given as a matrix. */
    public OptionalLong pilotSeed() {
        return model.pilots() instanceof SeededPilots seeded ? OptionalLong.of(seeded.seed()) : OptionalLong.empty();
    }

    /** One of the {@link Link#pilotDesigns}, or empty if the pilots are given as a matrix. */
    public Optional<String> pilotDesign() {
        if (model.pilots() instanceof SeededPilots seeded) {
            PilotDesign design = seeded.design();
            return Optional.of(design == null ? PilotDesigns.DFT_RP : design.name());
        }
        return model.hasDftPilots() ? Optional.of(PilotDesigns.DFT_RP) : Optional.empty();
    }

    public boolean pilotHopping() {
        return model.pilots() instanceof SeededPilots seeded && seeded.hopping();
    }

    /** A copy of DFT-RP's permutation; with hopping, that of block 0. It is not conjugated. Empty for other pilots. */
    public int[] pilotPermutation() {
        return model.hasDftPilots() ? model.listedPattern().permutation() : new int[0];
    }

    /** A copy of DFT-RP's chosen rows; with hopping, those of block 0. They are not conjugated. Empty for other pilots. */
    public int[] pilotRows() {
        return model.hasDftPilots() ? model.listedPattern().rows() : new int[0];
    }

    public boolean pilotsPerSubcarrier() {
        return model.pilots().differsBySubcarrier();
    }

    /** The mean squared norm of the pilot rows that are sent: the power received from a channel of unit power. */
    public double pilotPower() {
        return model.pilotPower();
    }

    public OptionalDouble noiseVariance() {
        return notes.noiseVariance();
    }

    public int polarisations() {
        return model.array().polarisations();
    }

    /** 1 for a line of antennas. */
    public int arrayRows() {
        return model.array().rows();
    }

    /** Of one polarisation. */
    public int arrayColumns() {
        return model.array().columns();
    }

    /** A copy of the gains: complex, shape (N). */
    public Optional<float[]> calibration() {
        return model.array().calibration();
    }

    /** Empty if it was not given, in which case blocks are taken to follow each other without a gap. */
    public OptionalInt blockPeriod() {
        return notes.blockPeriod();
    }

    public OptionalDouble slotRateHz() {
        return notes.slotRateHz();
    }

    public OptionalDouble subcarrierSpacingHz() {
        return notes.subcarrierSpacingHz();
    }

    /** A copy of the positions whose samples are ignored, in rising order. */
    public int[] unusedSubcarriers() {
        return model.subcarriers().unused();
    }

    public boolean conjugatesSamples() {
        return model.conjugatesSamples();
    }

    public boolean conjugatesPilots() {
        return model.conjugatesPilots();
    }

    /** What a pipeline adds to the index of each slot that it is given. */
    public long slotOffset() {
        return notes.slotOffset();
    }
}
