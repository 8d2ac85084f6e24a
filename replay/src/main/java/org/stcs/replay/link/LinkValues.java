package org.stcs.replay.link;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** The values of a link document, by key. An invalid or missing value throws {@link IllegalArgumentException}. */
final class LinkValues {
    private final Map<LinkKey, JsonNode> values;

    LinkValues(JsonNode document) {
        values = LinkKey.valuesIn(document);
    }

    boolean has(LinkKey key) {
        return values.containsKey(key);
    }

    Optional<JsonNode> find(LinkKey key) {
        return Optional.ofNullable(values.get(key));
    }

    <T> T get(LinkKey key, BiFunction<String, JsonNode, T> parser) {
        return parser.apply(
                key.text(), find(key).orElseThrow(() -> new IllegalArgumentException("the link lacks " + key.text())));
    }
}
