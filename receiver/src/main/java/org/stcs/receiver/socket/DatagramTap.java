package org.stcs.receiver.socket;

import org.agrona.DirectBuffer;
import org.stcs.receiver.wire.sender.Address;

/**
 * Sees every datagram on the socket's thread, malformed ones and a second sender's too, but none that {@code --source}
 * excludes. It must neither wait nor allocate.
 */
@FunctionalInterface
public interface DatagramTap {
    DatagramTap NONE = (arrivalNanos, source, bytes, length) -> {};

    /** The source and the bytes are valid only during the call. */
    void onDatagram(long arrivalNanos, Address source, DirectBuffer bytes, int length);
}
