package org.stcs.tools.command;

import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.wire.WireSettings;
import picocli.CommandLine.Option;

/** The format of datagrams, with its options. Each format checks its own. */
final class WireOptions {
    private final Map<String, String> options = new TreeMap<>();

    @Option(names = "--format", paramLabel = "FORMAT", description = "Of the datagrams: native (the default).")
    private @Nullable String format;

    /** Whether {@code --format} was given. */
    boolean namesFormat() {
        return format != null;
    }

    /** Throws {@link IllegalArgumentException} for bad usage. The format is {@code fallback} unless one was given. */
    WireSettings settings(String fallback) {
        return new WireSettings(format == null ? fallback : format.toLowerCase(Locale.ROOT), options);
    }
}
