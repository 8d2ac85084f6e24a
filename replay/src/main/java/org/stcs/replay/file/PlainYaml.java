package org.stcs.replay.file;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A YAML parser that refuses aliases and duplicate keys, which Jackson would silently misread. */
final class PlainYaml extends JsonParserDelegate {
    private final YAMLParser yaml;

    private PlainYaml(YAMLParser yaml) {
        super(yaml);
        this.yaml = yaml;
    }

    static JsonParser parser(String text) throws IOException {
        return new PlainYaml(YAMLFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .enable(YAMLParser.Feature.EMPTY_STRING_AS_NULL)
                .build()
                .createParser(text));
    }

    @Override
    public @Nullable JsonToken nextToken() throws IOException {
        JsonToken token = yaml.nextToken();
        // Jackson gives an alias's name in place of its value.
        if (yaml.isCurrentAlias()) {
            throw new JsonParseException(
                    this,
                    "the alias *" + BadInputException.excerpt(yaml.getText())
                            + " is not followed; write its value out");
        }
        return token;
    }
}
