package org.stcs.replay.file;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** JSON and YAML documents: read as people type and save them, written as plain JSON. */
public final class Documents {
    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_SINGLE_QUOTES,
                    JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private static final Pattern FENCE_OR_INDENT = Pattern.compile("^(```[a-zA-Z]*|[ \\t]+)", Pattern.MULTILINE);

    private Documents() {}

    /** Reads a document whose top level is an object. The content decides between JSON and YAML. */
    public static JsonNode read(Path path, int maxMebibytes) throws BadInputException {
        try (InputStream in = Files.newInputStream(path)) {
            return read(path, in, maxMebibytes);
        } catch (BadInputException refused) {
            throw refused;
        } catch (IOException error) {
            throw new BadInputException(path, FileErrors.cause(error));
        }
    }

    /** {@code path} is its name for messages. */
    public static JsonNode read(Path path, InputStream in, int maxMebibytes) throws IOException {
        String text = text(path, in, maxMebibytes);
        boolean json = looksLikeJson(text);
        JsonNode root;
        try {
            root = (json ? JSON : yaml())
                    .reader(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                    .readTree(text);
        } catch (JsonProcessingException error) {
            throw new BadInputException(path, "is not valid " + (json ? "JSON" : "YAML") + describe(error));
        } catch (NumberFormatException error) {
            throw new BadInputException(path, "holds a number that is out of range");
        }
        if (!root.isObject()) {
            throw new BadInputException(
                    path, text.isBlank() ? "is empty" : "holds no keys with values, in JSON or YAML");
        }
        return root;
    }

    /** Indented, with a final newline, and the same on every platform. */
    public static String toJson(JsonNode document) throws JsonProcessingException {
        DefaultPrettyPrinter layout = new DefaultPrettyPrinter(
                        Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                .withObjectIndenter(new DefaultIndenter("  ", "\n"));
        return JSON.writer(layout).writeValueAsString(document) + "\n";
    }

    private static ObjectMapper yaml() {
        return YAMLMapper.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .build();
    }

    private static String text(Path path, InputStream in, int maxMebibytes) throws IOException {
        int limit = maxMebibytes << 20;
        byte[] bytes = in.readNBytes(limit + 1);
        if (bytes.length > limit) {
            throw new BadInputException(path, "is larger than the limit of " + maxMebibytes + " MiB for such a file");
        }
        // Windows PowerShell writes UTF-16. Java's decoder takes the byte order from the mark, FE FF or FF FE.
        boolean utf16 = bytes.length >= 2 && (bytes[0] ^ bytes[1]) == 1 && (bytes[0] | 1) == -1;
        String text = new String(bytes, utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
        if (text.indexOf(0) >= 0) {
            throw new BadInputException(path, "is a binary file, where JSON or YAML text is needed");
        }
        // Text copied from a page brings no-break spaces.
        String plain = text.replaceFirst("^\uFEFF", "").replace('\u00A0', ' ');
        // It may bring the fence around it too. YAML forbids the tabs that editors indent with.
        return FENCE_OR_INDENT
                .matcher(plain)
                .replaceAll(found ->
                        found.group().startsWith("`") ? "" : found.group().replace("\t", "    "));
    }

    private static boolean looksLikeJson(String text) {
        return text.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .findFirst()
                .map(line -> line.startsWith("{") || line.startsWith("/"))
                .orElse(false);
    }

    private static String describe(JsonProcessingException error) {
        if (error.getCause() instanceof MarkedYAMLException marked && marked.getProblemMark() != null) {
            return " at line " + (marked.getProblemMark().getLine() + 1) + ": " + marked.getProblem();
        }
        JsonLocation location = error.getLocation();
        // What Jackson adds after these words is about its own classes and settings.
        String problem =
                String.valueOf(error.getOriginalMessage()).split("\n| \\(start marker| \\(bound as|, from `", -1)[0];
        return (location == null ? "" : " at line " + location.getLineNr()) + ": " + problem;
    }
}
