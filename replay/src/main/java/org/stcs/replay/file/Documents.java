package org.stcs.replay.file;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Reads JSON and YAML leniently, as people type and save them, and writes strict JSON. */
public final class Documents {
    private static final int MAX_TOKENS = 1 << 23;
    private static final JsonFactory JSON = new JsonFactoryBuilder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_SINGLE_QUOTES,
                    JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            // The file's size already limits strings. Tokens are limited because many small values take far more memory
            // than their text.
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .maxTokenCount(MAX_TOKENS)
                    .build())
            .build();

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private Documents() {}

    /**
     * Reads a document whose top level is an object. JSON and YAML are told apart by the content.
     *
     * @param skipped top-level keys that are not kept, to save memory
     */
    public static JsonNode read(Path path, int maxMebibytes, String... skipped) throws BadInputException {
        try (InputStream in = Files.newInputStream(path)) {
            return read(path, in, maxMebibytes, skipped);
        } catch (IOException error) {
            throw BadInputException.of(path, error);
        }
    }

    /** Reads a document from a stream. {@code path} is used only in messages. */
    public static JsonNode read(Path path, InputStream in, int maxMebibytes, String... skipped) throws IOException {
        String text = DocumentText.read(path, in, maxMebibytes);
        if (text.isBlank()) {
            throw new BadInputException(path, "is empty");
        }
        boolean json = DocumentText.looksLikeJson(text);
        try {
            return parse(path, text, json, skipped);
        } catch (BadInputException refused) {
            // A link file may be YAML in braces, which looks like JSON but need not quote its strings.
            if (json && path.toString().matches("(?i).*\\.ya?ml")) {
                try {
                    return parse(path, text, false, skipped);
                } catch (BadInputException alsoRefused) {
                    refused.addSuppressed(alsoRefused);
                }
            }
            throw refused;
        }
    }

    private static JsonNode parse(Path path, String text, boolean json, String... skipped) throws IOException {
        try (JsonParser parser = json ? JSON.createParser(text) : PlainYaml.parser(text)) {
            return root(path, parser, Set.of(skipped));
        } catch (JsonProcessingException error) {
            throw new BadInputException(path, "is not valid " + (json ? "JSON" : "YAML") + describe(error));
        } catch (NumberFormatException error) {
            throw new BadInputException(path, "holds a number that is out of range");
        }
    }

    /** Returns indented JSON with a final newline. Line endings are the same on every platform. */
    public static String toJson(JsonNode document) throws JsonProcessingException {
        DefaultPrettyPrinter layout = new DefaultPrettyPrinter(
                        Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                .withObjectIndenter(new DefaultIndenter("  ", "\n"));
        return Writing.MAPPER.writer(layout).writeValueAsString(document) + "\n";
    }

    /** Defers loading Jackson's {@code ObjectMapper}, which slows start-up, until a document is written. */
    private static final class Writing {
        static final ObjectMapper MAPPER = new ObjectMapper();
    }

    private static JsonNode root(Path path, JsonParser parser, Set<String> skipped) throws IOException {
        if (parser.nextToken() != JsonToken.START_OBJECT) {
            // Parse the rest first, because a syntax error is the more useful message.
            parser.skipChildren().nextToken();
            throw new BadInputException(path, "holds no keys with values, in JSON or YAML");
        }
        ObjectNode root = object(parser, skipped);
        // A YAML file may end in a separator, which begins an empty document.
        for (JsonToken rest = parser.nextToken(); rest != null; rest = parser.nextToken()) {
            if (!parser.getText().isEmpty()) {
                throw new JsonParseException(parser, "a second document begins there");
            }
        }
        return root;
    }

    private static ObjectNode object(JsonParser parser, Set<String> skipped) throws IOException {
        ObjectNode object = NODES.objectNode();
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = parser.currentName();
            parser.nextToken();
            if (skipped.contains(key)) {
                parser.skipChildren();
            } else {
                object.set(key, value(parser));
            }
        }
        return object;
    }

    private static JsonNode value(JsonParser parser) throws IOException {
        return switch (parser.currentToken()) {
            case START_OBJECT -> object(parser, Set.of());
            case START_ARRAY -> {
                ArrayNode array = NODES.arrayNode();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    array.add(value(parser));
                }
                yield array;
            }
            case VALUE_NUMBER_INT ->
                parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER
                        ? NODES.numberNode(parser.getBigIntegerValue())
                        : NODES.numberNode(parser.getLongValue());
            case VALUE_NUMBER_FLOAT ->
                parser.isNaN() ? NODES.numberNode(parser.getDoubleValue()) : NODES.numberNode(parser.getDecimalValue());
            case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(parser.getBooleanValue());
            case VALUE_NULL -> NODES.nullNode();
            default -> NODES.textNode(parser.getText());
        };
    }

    private static String describe(JsonProcessingException error) {
        if (error.getCause() instanceof MarkedYAMLException marked && marked.getProblemMark() != null) {
            return " at line " + (marked.getProblemMark().getLine() + 1) + ": " + marked.getProblem();
        }
        JsonLocation location = error.getLocation();
        // Cut off the part of Jackson's message that describes its own classes and settings.
        String problem =
                String.valueOf(error.getOriginalMessage()).split("\n| \\(start marker| \\(bound as|, from `", -1)[0];
        return (location == null ? "" : " at line " + location.getLineNr()) + ": " + problem;
    }
}
