package org.stcs.replay.link;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

/** The keys of a link. */
enum LinkKey {
    ANTENNAS,
    SUBCARRIERS,
    TRAINING_LENGTH,
    PILOT_SEED,
    PILOT_HOPPING,
    NOISE_VARIANCE,
    PILOT_PERMUTATION,
    PILOT_ROWS,
    OFDM,
    ARRAY,
    PILOTS_PER_SUBCARRIER,
    CALIBRATION,
    PILOT_MATRIX,
    PILOT_DESIGN,
    SUBCARRIER_POSITIONS,
    OUTPUT_SUBCARRIERS,
    POLARISATIONS,
    RECEIVE_ANTENNAS,
    BLOCK_PERIOD,
    SLOT_RATE_HZ,
    SUBCARRIER_SPACING_HZ,
    UNUSED_SUBCARRIERS,
    CONJUGATE_SAMPLES,
    CONJUGATE_PILOTS,
    SLOT_OFFSET;

    /** These sets depend on the order of the constants, so add new keys at the end. */
    static final Set<LinkKey> AFTER_FIRST_RELEASE =
            Set.copyOf(EnumSet.complementOf(EnumSet.range(ANTENNAS, CALIBRATION)));

    static final Set<LinkKey> CORRECTIONS = Set.copyOf(EnumSet.range(UNUSED_SUBCARRIERS, SLOT_OFFSET));

    /** Suggestions for the paper's symbols, and for synonyms that a spelling check would not match. */
    private static final Map<String, LinkKey> HINTS = Map.of(
            "n", ANTENNAS,
            "p", SUBCARRIERS,
            "m", TRAINING_LENGTH,
            "r", RECEIVE_ANTENNAS,
            "rxantennas", RECEIVE_ANTENNAS,
            "receivers", RECEIVE_ANTENNAS,
            "pilots", PILOT_MATRIX);

    String text() {
        return Keys.text(this);
    }

    static Map<LinkKey, JsonNode> valuesIn(JsonNode document) {
        return Keys.valuesIn(document, LinkKey.class, HINTS);
    }
}
