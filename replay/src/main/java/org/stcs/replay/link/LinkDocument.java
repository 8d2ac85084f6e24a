package org.stcs.replay.link;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.Supplier;
import org.stcs.estimator.Link;
import org.stcs.estimator.link.PilotDesigns;

/**
 * Writes a link's keys. Keys added after release 1.0 are written only when needed, so that older releases can read most
 * links.
 */
final class LinkDocument {
    private final Link link;
    private final ObjectNode document = JsonNodeFactory.instance.objectNode();

    private LinkDocument(Link link) {
        this.link = link;
    }

    /** {@code matrix} gives the value of {@code pilot_matrix}, if the link has one. */
    static ObjectNode of(Link link, Supplier<JsonNode> matrix) {
        LinkDocument writer = new LinkDocument(link);
        writer.document
                .put(LinkKey.ANTENNAS.text(), link.antennas())
                .put(LinkKey.SUBCARRIERS.text(), link.subcarriers())
                .put(LinkKey.TRAINING_LENGTH.text(), link.trainingLength());
        writer.putPilots(matrix);
        writer.putArrays();
        writer.putGrid();
        writer.putCorrections();
        return writer.document;
    }

    private void putPilots(Supplier<JsonNode> matrix) {
        if (MatrixFile.isNeeded(link)) {
            document.set(LinkKey.PILOT_MATRIX.text(), matrix.get());
        } else if (link.pilotSeed().isPresent()) {
            link.pilotDesign()
                    .filter(design -> !design.equals(PilotDesigns.DFT_RP))
                    .ifPresent(design -> document.put(LinkKey.PILOT_DESIGN.text(), design));
            String seed = Long.toUnsignedString(link.pilotSeed().getAsLong());
            document.put(LinkKey.PILOT_SEED.text(), new BigInteger(seed));
            document.put(LinkKey.PILOT_HOPPING.text(), link.pilotHopping());
        } else {
            putList(LinkKey.PILOT_PERMUTATION, link.pilotPermutation());
            putList(LinkKey.PILOT_ROWS, link.pilotRows());
        }
        link.noiseVariance().ifPresent(variance -> document.put(LinkKey.NOISE_VARIANCE.text(), variance));
        if (link.pilotsPerSubcarrier() && !MatrixFile.isNeeded(link)) {
            document.put(LinkKey.PILOTS_PER_SUBCARRIER.text(), true);
        }
    }

    private void putArrays() {
        if (link.polarisations() > 1) {
            document.put(LinkKey.POLARISATIONS.text(), link.polarisations());
        }
        if (link.arrayRows() > 1) {
            putList(LinkKey.ARRAY, link.arrayRows(), link.arrayColumns());
        }
        link.calibration()
                .ifPresent(gains -> CalibrationGains.write(gains, document.putArray(LinkKey.CALIBRATION.text())));
        if (link.hasReceiveAxis()) {
            document.put(LinkKey.RECEIVE_ANTENNAS.text(), link.receiveAntennas());
        }
    }

    private void putGrid() {
        if (link.model().subcarriers().hasOwnPositions()) {
            putList(LinkKey.SUBCARRIER_POSITIONS, link.subcarrierPositions());
        }
        if (link.model().subcarriers().hasOwnOutputs()) {
            putList(LinkKey.OUTPUT_SUBCARRIERS, link.outputSubcarriers());
        }
        link.blockPeriod().ifPresent(slots -> document.put(LinkKey.BLOCK_PERIOD.text(), slots));
        link.slotRateHz().ifPresent(rate -> document.put(LinkKey.SLOT_RATE_HZ.text(), rate));
        link.subcarrierSpacingHz().ifPresent(spacing -> document.put(LinkKey.SUBCARRIER_SPACING_HZ.text(), spacing));
    }

    private void putCorrections() {
        if (link.unusedSubcarriers().length > 0) {
            putList(LinkKey.UNUSED_SUBCARRIERS, link.unusedSubcarriers());
        }
        if (link.conjugatesSamples()) {
            document.put(LinkKey.CONJUGATE_SAMPLES.text(), true);
        }
        if (link.conjugatesPilots()) {
            document.put(LinkKey.CONJUGATE_PILOTS.text(), true);
        }
        if (link.slotOffset() != 0) {
            document.put(LinkKey.SLOT_OFFSET.text(), link.slotOffset());
        }
    }

    private void putList(LinkKey key, int... entries) {
        Arrays.stream(entries).forEach(document.putArray(key.text())::add);
    }
}
