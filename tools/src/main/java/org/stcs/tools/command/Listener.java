package org.stcs.tools.command;

import java.io.IOException;
import java.net.SocketException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.UnsupportedAddressTypeException;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.socket.SocketRehearsal;
import org.stcs.receiver.socket.UdpSource;
import org.stcs.receiver.wire.WireRehearsal;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.receiver.wire.sender.AddressPattern;
import org.stcs.tools.monitor.MetricsServer;
import org.stcs.tools.monitor.Monitor;

/** Opens the sockets of a live run. An address that cannot be bound is bad usage. */
record Listener(
        Subcommand command,
        Link link,
        WireSettings wire,
        Endpoint datagrams,
        AddressPattern wanted,
        int bufferBytes,
        long idleNanos,
        @Nullable Endpoint page) {

    /** Tries the ports, so that a taken one is refused before the warm-up and before anything is written. */
    void check() throws IOException {
        bind().close();
        if (page != null) {
            try (ServerSocketChannel trial = ServerSocketChannel.open()) {
                trial.bind(page.address());
            } catch (SocketException | UnsupportedAddressTypeException refused) {
                throw refusal("serve metrics", page, refused);
            }
        }
    }

    void rehearse() throws IOException {
        WireRehearsal.run(wire, link);
        SocketRehearsal.run(link);
    }

    UdpSource bind() throws IOException {
        try {
            return UdpSource.bind(datagrams.address(), bufferBytes, link, wire, wanted);
        } catch (SocketException | UnsupportedOperationException refused) {
            throw refusal("listen", datagrams, refused);
        }
    }

    @Nullable
    MetricsServer serve(Monitor monitor) throws IOException {
        if (page == null) {
            return null;
        }
        try {
            return new MetricsServer(page.address(), monitor);
        } catch (SocketException refused) {
            throw refusal("serve metrics", page, refused);
        }
    }

    private RuntimeException refusal(String what, Endpoint where, Exception refused) {
        String cause = refused instanceof SocketException ? refused.getMessage() : "IPv6 is not available";
        return command.badUsage("cannot " + what + " on " + where + ": " + cause);
    }

    void announce(UdpSource source, @Nullable MetricsServer server) throws IOException {
        if (page != null && server != null) {
            command.log("live page at http://" + page.withPort(server.port()) + "/, and Prometheus at /metrics");
        }
        int granted = source.bufferBytes();
        if (granted < bufferBytes) {
            command.log("warning: asked for a socket buffer of " + bufferBytes + " bytes and got " + granted
                    + "; on Linux, raise the cap with: sysctl -w net.core.rmem_max=" + bufferBytes);
        }
        command.log("listening on " + datagrams.withPort(source.address().getPort()) + " with a socket buffer of "
                + granted + " bytes");
    }
}
