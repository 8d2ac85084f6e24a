package org.stcs.tools.command;

import java.io.IOException;
import java.net.SocketException;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.ofdm.OfdmLayout;
import org.stcs.receiver.socket.UdpSource;
import org.stcs.receiver.wire.WireRehearsal;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.tools.monitor.MetricsServer;
import org.stcs.tools.monitor.Monitor;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The sockets of a live run. An address that cannot be bound is bad usage. */
final class ListenOptions {

    @Option(names = "--listen", required = true, paramLabel = "HOST:PORT", description = "Port 0 takes any free one.")
    private String listen = "";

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

    private @Nullable OfdmLayout ofdm;

    /** Also tries the UDP port, so that a taken one is refused before the warm-up and before anything is written. */
    void check(Subcommand command, Link link, @Nullable OfdmLayout frames) throws IOException {
        ofdm = frames;
        command.fromOptions(() -> wire().checked(link));
        if (bufferBytes < 1) {
            throw command.badUsage("--socket-buffer must be positive");
        }
        command.fromOptions(idle::nanos);
        metricsEndpoint(command);
        bind(command, link).close();
        WireRehearsal.run(wire(), link);
    }

    WireSettings wire() {
        return wire.settings("native").withOfdm(ofdm);
    }

    long idleNanos() {
        return idle.nanos();
    }

    UdpSource bind(Subcommand command, Link link) throws IOException {
        Endpoint endpoint = endpoint(command);
        try {
            return UdpSource.bind(endpoint.address(), bufferBytes, link, wire());
        } catch (SocketException | UnsupportedOperationException refused) {
            throw command.badUsage("cannot listen on " + endpoint + ": " + refused.getMessage());
        }
    }

    @Nullable
    MetricsServer serve(Subcommand command, Monitor monitor) throws IOException {
        Endpoint endpoint = metricsEndpoint(command);
        try {
            return endpoint == null ? null : new MetricsServer(endpoint.address(), monitor);
        } catch (SocketException refused) {
            throw command.badUsage("cannot serve metrics on " + endpoint + ": " + refused.getMessage());
        }
    }

    void announce(Subcommand command, UdpSource source, @Nullable MetricsServer server) throws IOException {
        Endpoint page = metricsEndpoint(command);
        if (page != null && server != null) {
            command.log("live page at http://" + page.withPort(server.port()) + "/, and Prometheus at /metrics");
        }
        int granted = source.bufferBytes();
        if (granted < bufferBytes) {
            command.log("warning: asked for a socket buffer of " + bufferBytes + " bytes and got " + granted
                    + "; on Linux, raise the cap with: sysctl -w net.core.rmem_max=" + bufferBytes);
        }
        command.log(
                "listening on " + endpoint(command).withPort(source.address().getPort()) + " with a socket buffer of "
                        + granted + " bytes");
    }

    private Endpoint endpoint(Subcommand command) {
        return command.fromOptions(() -> Endpoint.parse("--listen", listen));
    }

    private @Nullable Endpoint metricsEndpoint(Subcommand command) {
        String text = metrics;
        return text == null ? null : command.fromOptions(() -> Endpoint.parse("--metrics", text));
    }
}
