package org.stcs.tools.command;

import java.io.IOException;
import java.net.SocketException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.UnsupportedAddressTypeException;
import org.jspecify.annotations.Nullable;
import org.stcs.replay.source.Endpoint;
import org.stcs.replay.source.SocketSource;
import org.stcs.tools.monitor.MetricsServer;
import org.stcs.tools.monitor.Monitor;

/** The two sockets of a live run: that of the datagrams, and that of the live page. */
record Listener(
        Subcommand command,
        SocketSource source,
        Endpoint datagrams,
        @Nullable Endpoint page) {

    /** Tries the ports, so that a taken one is refused before the warm-up and before anything is written. */
    void check() throws IOException {
        source.checkPort();
        if (page != null) {
            try (ServerSocketChannel trial = ServerSocketChannel.open()) {
                trial.bind(page.address());
            } catch (SocketException | UnsupportedAddressTypeException refused) {
                throw page.refusal("serve metrics", refused);
            }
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
            throw page.refusal("serve metrics", refused);
        }
    }

    void announce(@Nullable MetricsServer server) {
        if (page != null && server != null) {
            command.log("live page at http://" + page.withPort(server.port()) + "/, and Prometheus at /metrics");
        }
        SocketSource.Bound bound = source.bound();
        command.log("listening on " + datagrams.withPort(bound.address().getPort()) + " with a socket buffer of "
                + bound.bufferBytes() + " bytes");
    }
}
