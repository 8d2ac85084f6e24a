package org.stcs.replay.link;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;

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
    CALIBRATION;

    String text() {
        return Keys.text(this);
    }

    static Map<LinkKey, JsonNode> valuesIn(JsonNode document) {
        return Keys.valuesIn(document, LinkKey.class, Map.of("n", ANTENNAS, "p", SUBCARRIERS, "m", TRAINING_LENGTH));
    }
}
