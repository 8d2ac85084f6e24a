package org.stcs.replay.journal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.TreeMap;
import org.stcs.estimator.Link;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.replay.link.OfdmSection;

/** The {@code wire} object of a journal's header. A format or an option that this release does not know is refused. */
final class WireDocument {
    private WireDocument() {}

    static WireSettings parse(JsonNode document, Link link) {
        Map<String, String> options = new TreeMap<>();
        document.path("options")
                .properties()
                .forEach(
                        option -> options.put(option.getKey(), option.getValue().asText()));
        return new WireSettings(
                document.path("format").asText(),
                options,
                document.has("ofdm") ? OfdmSection.parse(document.get("ofdm"), link) : null);
    }

    static ObjectNode of(WireSettings wire) {
        ObjectNode document = JsonNodeFactory.instance.objectNode().put("format", wire.format());
        new TreeMap<>(wire.options()).forEach(document.putObject("options")::put);
        if (wire.ofdm() != null) {
            document.set("ofdm", OfdmSection.toDocument(wire.ofdm()));
        }
        return document;
    }
}
