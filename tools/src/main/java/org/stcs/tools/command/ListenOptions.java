package org.stcs.tools.command;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.stcs.replay.link.GivenLink;
import org.stcs.replay.source.Endpoint;
import org.stcs.replay.source.SocketSettings;
import org.stcs.tools.run.ListenSettings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say where a live run listens, and for what. */
final class ListenOptions {
    @Option(names = "--listen", required = true, paramLabel = "HOST:PORT", description = "Port 0 takes any free one.")
    private String listen = "";

    @Mixin
    private SourceOption source = new SourceOption();

    @Mixin
    private WireOptions wire = new WireOptions();

    @Option(names = "--socket-buffer", paramLabel = "BYTES", description = "To ask for. Default: ${DEFAULT-VALUE}.")
    private int bufferBytes = SocketSettings.DEFAULT_BUFFER_BYTES;

    @Mixin
    private IdleOption idle = new IdleOption();

    @Option(
            names = "--metrics",
            paramLabel = "HOST:PORT",
            description = "Serve a live page at / and Prometheus at /metrics.")
    private @Nullable String metrics;

    ListenSettings settings(GivenLink given, @Nullable Path journal) {
        return new ListenSettings(
                new SocketSettings(
                        Endpoint.parse("--listen", listen), source.pattern(), bufferBytes, idle.nanos(), journal),
                wire.settings("native"),
                given,
                metrics == null ? null : Endpoint.parse("--metrics", metrics));
    }
}
