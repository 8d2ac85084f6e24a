package org.stcs.replay.link;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.Spelling;

/** Matches what people type to the constants of an enum. Letter case and the separator between words do not matter. */
final class Keys {
    private Keys() {}

    static String text(Enum<?> key) {
        return key.name().toLowerCase(Locale.ROOT);
    }

    /**
     * Returns the document's values by key. A null value is treated as absent.
     *
     * @param hints maps common wrong names, in lower case and without separators, to the key to suggest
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
        // Accept American spelling too.
        String letters = Spelling.letters(typed).replace("ization", "isation");
        for (K key : keys.getEnumConstants()) {
            if (Spelling.letters(key.name()).equals(letters)) {
                return key;
            }
        }
        List<String> known =
                Arrays.stream(keys.getEnumConstants()).map(Keys::text).toList();
        String suggestion = Optional.ofNullable(hints.get(letters))
                .map(Keys::text)
                .or(() -> Spelling.nearest(letters, known))
                .map(name -> "; did you mean '" + name + "'?")
                .orElse("");
        throw new IllegalArgumentException("unknown key '" + typed + "'" + suggestion);
    }
}
