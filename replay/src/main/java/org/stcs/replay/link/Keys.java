package org.stcs.replay.link;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.text.similarity.JaroWinklerSimilarity;
import org.stcs.replay.file.BadInputException;

/** Matches what people type to the constants of an enum. Letter case and the separator between words do not matter. */
final class Keys {
    private Keys() {}

    static String text(Enum<?> key) {
        return key.name().toLowerCase(Locale.ROOT);
    }

    /**
     * A key whose value is null counts as left out.
     *
     * @param hints other names, in lower case and with no separator, that are refused with their key as the suggestion
     */
    static <K extends Enum<K>> Map<K, JsonNode> valuesIn(JsonNode document, Class<K> keys, Map<String, K> hints) {
        Map<K, JsonNode> values = new EnumMap<>(keys);
        for (Map.Entry<String, JsonNode> entry : document.properties()) {
            K key = named(BadInputException.excerpt(entry.getKey()), keys, hints);
            if (values.put(key, entry.getValue()) != null) {
                throw new IllegalArgumentException(text(key) + " is given twice");
            }
        }
        values.values().removeIf(JsonNode::isNull);
        return values;
    }

    private static <K extends Enum<K>> K named(String typed, Class<K> keys, Map<String, K> hints) {
        String letters = letters(typed);
        K nearest = hints.getOrDefault(
                letters,
                Arrays.stream(keys.getEnumConstants())
                        .max(Comparator.comparingDouble(key -> similarity(letters(key.name()), letters)))
                        .orElseThrow());
        if (!letters(nearest.name()).equals(letters)) {
            throw new IllegalArgumentException("unknown key '" + typed + "'; did you mean '" + text(nearest) + "'?");
        }
        return nearest;
    }

    private static double similarity(String own, String typed) {
        // Half a name, such as "seed", is nearer than any misspelling.
        boolean overlaps = own.contains(typed) || typed.contains(own);
        return (overlaps ? 1 : 0) + new JaroWinklerSimilarity().apply(own, typed);
    }

    private static String letters(String name) {
        return name.replaceAll("[-_\\s]", "").toLowerCase(Locale.ROOT);
    }
}
