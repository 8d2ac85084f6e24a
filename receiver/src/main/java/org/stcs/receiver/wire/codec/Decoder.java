package org.stcs.receiver.wire.codec;

import org.agrona.DirectBuffer;

/**
 * Turns datagrams into slots, on one thread. It reads no clock, so the same datagrams at the same times give the same
 * slots at the same times. Once its streams are under way it allocates nothing. No bytes can make it throw.
 */
public interface Decoder {
    /** The key of a datagram that is malformed, or of no use to any stream. */
    long NO_STREAM = -1;

    /** Set in the key of a downlink stream, whose sender is not that of the uplink with the same id. */
    long DOWNLINK = 1L << 32;

    /** Set in the key of a packet that only describes its stream. */
    long CONTEXT = 1L << 33;

    /** Says whose datagram this is, and changes nothing: the stream id in the low 32 bits, with the flags above. */
    long streamKey(DirectBuffer bytes, int length);

    /** Takes up to 65,536 bytes. Arrival times must not go back. */
    void decode(long arrivalNanos, DirectBuffer bytes, int length);

    /**
     * Says that nothing arrived until this time. Slots that were held back come out stamped with their own deadline, so
     * it does not matter how often this is called.
     */
    default void advanceTo(long nanos) {}

    /** Ends the input, and gives up all that was held back. */
    default void finish() {
        advanceTo(Long.MAX_VALUE - 1);
    }
}
