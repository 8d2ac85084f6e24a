package org.stcs.replay.file;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Refuses the YAML that Jackson would read as something other than its writer may have meant. */
final class PlainYaml extends JsonParserDelegate {
    /** Octal in YAML 1.1, and decimal in 1.2. Below 8 they agree. */
    private static final Pattern LEADING_ZERO = Pattern.compile("[-+]?0++[1-7][0-7]+");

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
            throw new JsonParseException(this, "the alias *" + shown() + " is not followed; write its value out");
        }
        if (token == JsonToken.VALUE_NUMBER_INT
                && LEADING_ZERO.matcher(yaml.getText().replace("_", "")).matches()) {
            throw new JsonParseException(this, shown() + " could be octal or decimal; write it without a leading zero");
        }
        return token;
    }

    private String shown() throws IOException {
        return BadInputException.excerpt(yaml.getText());
    }
}
