package org.stcs.replay.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Reads the text of a JSON or YAML file, and removes what editors and web pages add to it. */
final class DocumentText {
    private static final Pattern FENCE_OR_INDENT = Pattern.compile("^(```[\\w-]*|[ \\t]+)", Pattern.MULTILINE);

    private DocumentText() {}

    static String read(Path path, InputStream in, int maxMebibytes) throws IOException {
        int limit = maxMebibytes << 20;
        byte[] bytes = in.readNBytes(limit + 1);
        if (bytes.length > limit) {
            throw new BadInputException(path, "is larger than the limit of " + maxMebibytes + " MiB for such a file");
        }
        // Windows PowerShell writes UTF-16, which begins with the byte-order mark FE FF or FF FE.
        int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
        boolean utf16 = mark == 0xFEFF || mark == 0xFFFE;
        String text = new String(bytes, utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
        if (text.indexOf(0) >= 0) {
            throw new BadInputException(path, "is a binary file, where JSON or YAML text is needed");
        }
        // Text copied from a web page may contain no-break spaces.
        String plain = text.replaceFirst("^\uFEFF", "").replace('\u00A0', ' ');
        // It may also include a Markdown code fence. Indenting tabs become spaces, because YAML forbids them.
        return FENCE_OR_INDENT
                .matcher(plain)
                .replaceAll(found ->
                        found.group().startsWith("`") ? "" : found.group().replace("\t", "    "));
    }

    static boolean looksLikeJson(String text) {
        return text.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .findFirst()
                .map(line -> line.startsWith("{") || line.startsWith("/"))
                .orElse(false);
    }
}
