package org.stcs.tools.command;

import org.jspecify.annotations.Nullable;
import org.stcs.receiver.wire.sender.AddressPattern;
import org.stcs.replay.file.BadInputException;
import picocli.CommandLine.Option;

/** The option that selects one sender's datagrams, live or in a capture. */
final class SourceOption {
    @Option(
            names = "--source",
            paramLabel = "ADDRESS",
            description = "Take only this sender's datagrams: an IP address, with or without :PORT, or a MAC address.")
    private @Nullable String source;

    /** Throws {@link IllegalArgumentException} for bad usage. */
    AddressPattern pattern() {
        String text = source;
        if (text == null) {
            return AddressPattern.ANY;
        }
        return AddressPattern.parse(text)
                .orElseThrow(() -> new IllegalArgumentException(
                        "--source must be an address in numbers, such as 10.0.0.2, 10.0.0.2:4991, [::1]:4991 or"
                                + " 02:00:00:00:00:01, but is '" + BadInputException.excerpt(text) + "'"));
    }
}
