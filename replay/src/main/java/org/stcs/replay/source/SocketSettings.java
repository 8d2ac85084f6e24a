package org.stcs.replay.source;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.wire.sender.AddressPattern;

/**
 * The socket settings of a live run. An invalid value throws an {@link IllegalArgumentException} that names the option.
 *
 * @param wanted the sources to accept. Datagrams from others are counted and dropped.
 * @param bufferBytes the socket buffer to ask for
 * @param idleNanos the run ends this long after the last datagram, once there has been one
 * @param journal the directory to record into, if any
 */
public record SocketSettings(
        Endpoint endpoint,
        AddressPattern wanted,
        int bufferBytes,
        long idleNanos,
        @Nullable Path journal) {
    public static final int DEFAULT_BUFFER_BYTES = 4 << 20;

    public SocketSettings {
        if (bufferBytes < 1) {
            throw new IllegalArgumentException("--socket-buffer must be positive");
        }
        if (endpoint.address().getAddress().isMulticastAddress()) {
            throw new IllegalArgumentException(
                    "--listen " + endpoint
                            + " is a multicast address, and no group is ever joined; have the sender send to this host's own address");
        }
        if (wanted.isEthernet()) {
            throw new IllegalArgumentException("--source " + wanted
                    + " is a MAC address, which a UDP socket does not see; give the sender's IP address");
        }
    }
}
