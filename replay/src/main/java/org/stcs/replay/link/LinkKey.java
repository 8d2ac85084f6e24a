package org.stcs.replay.link;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.text.similarity.JaroWinklerSimilarity;
import org.stcs.replay.file.BadInputException;

/** The keys of a link. Letter case and the separator between words do not matter. */
enum LinkKey {
    ANTENNAS,
    SUBCARRIERS,
    TRAINING_LENGTH,
    PILOT_SEED,
    PILOT_HOPPING,
    NOISE_VARIANCE,
    PILOT_PERMUTATION,
    PILOT_ROWS,
    ARRAY;

    String text() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** A key whose value is null counts as left out. */
    static Map<LinkKey, JsonNode> valuesIn(JsonNode document) {
        Map<LinkKey, JsonNode> values = new EnumMap<>(LinkKey.class);
        for (Map.Entry<String, JsonNode> entry : document.properties()) {
            LinkKey key = named(BadInputException.excerpt(entry.getKey()));
            if (values.put(key, entry.getValue()) != null) {
                throw new IllegalArgumentException(key.text() + " is given twice");
            }
        }
        values.values().removeIf(JsonNode::isNull);
        return values;
    }

    private static LinkKey named(String typed) {
        String letters = letters(typed);
        LinkKey nearest = Arrays.stream(values())
                .max(Comparator.comparingDouble(key -> key.similarityTo(letters)))
                .orElseThrow();
        if (!letters(nearest.name()).equals(letters)) {
            throw new IllegalArgumentException("unknown key '" + typed + "'; did you mean '" + nearest.text() + "'?");
        }
        return nearest;
    }

    private double similarityTo(String letters) {
        String own = letters(name());
        String symbol =
                switch (this) {
                    case ANTENNAS -> "n";
                    case SUBCARRIERS -> "p";
                    case TRAINING_LENGTH -> "m";
                    default -> own;
                };
        if (letters.equals(own) || letters.equals(symbol)) {
            return Double.POSITIVE_INFINITY;
        }
        // Half a name, such as "seed", is nearer than any misspelling.
        boolean overlaps = own.contains(letters) || letters.contains(own);
        return (overlaps ? 1 : 0) + new JaroWinklerSimilarity().apply(own, letters);
    }

    private static String letters(String name) {
        return name.replaceAll("[-_\\s]", "").toLowerCase(Locale.ROOT);
    }
}
