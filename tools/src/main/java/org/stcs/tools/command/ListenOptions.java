package org.stcs.tools.command;

import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.receiver.wire.sender.AddressPattern;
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
    private int bufferBytes = 4 << 20;

    @Mixin
    private IdleOption idle = new IdleOption();

    @Option(
            names = "--metrics",
            paramLabel = "HOST:PORT",
            description = "Serve a live page at / and Prometheus at /metrics.")
    private @Nullable String metrics;

    Listener listener(Subcommand command, GivenLink given) {
        WireSettings settings = wire.settings("native").withOfdm(given.ofdm());
        Link link = settings.positioned(given.link(), given.positionsFromOfdm());
        settings.checked(link);
        if (bufferBytes < 1) {
            throw new IllegalArgumentException("--socket-buffer must be positive");
        }
        Endpoint endpoint = Endpoint.parse("--listen", listen);
        if (endpoint.address().getAddress().isMulticastAddress()) {
            throw new IllegalArgumentException(
                    "--listen " + endpoint
                            + " is a multicast address, and no group is ever joined; have the sender send to this host's own address");
        }
        AddressPattern wanted = source.pattern();
        if (wanted.isEthernet()) {
            throw new IllegalArgumentException("--source " + wanted
                    + " is a MAC address, which a UDP socket does not see; give the sender's IP address");
        }
        return new Listener(
                command,
                link,
                settings,
                endpoint,
                wanted,
                bufferBytes,
                idle.nanos(),
                metrics == null ? null : Endpoint.parse("--metrics", metrics));
    }
}
