package org.stcs.receiver.socket;

import org.agrona.DirectBuffer;

/** Sees every datagram on the socket's thread, malformed ones too. It must neither wait nor allocate. */
@FunctionalInterface
public interface DatagramTap {
    DatagramTap NONE = (arrivalNanos, bytes, length) -> {};

    void onDatagram(long arrivalNanos, DirectBuffer bytes, int length);
}
