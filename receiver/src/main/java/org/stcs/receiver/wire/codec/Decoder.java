package org.stcs.receiver.wire.codec;

import org.agrona.DirectBuffer;

/**
 * Turns datagrams into slots, on one thread. It reads no clock, so the same datagrams at the same times give the same
 * slots at the same times. Once its streams are under way it allocates nothing. Malformed input never makes it throw.
 */
public interface Decoder {
    /** The key of a datagram that is malformed, or of no use to any stream. */
    long NO_STREAM = -1;

    /** Set in the key of a downlink stream, whose sender is not that of the uplink with the same id. */
    long DOWNLINK = 1L << 32;

    /** Set in the key of a packet that only describes its stream. */
    long CONTEXT = 1L << 33;

    /** Returns the datagram's key without decoding it: the stream id in the low 32 bits, with the flags above. */
    long streamKey(DirectBuffer bytes, int length);

    /** Takes up to 65,536 bytes. Arrival times must not go back. */
    void decode(long arrivalNanos, DirectBuffer bytes, int length);

    /**
     * Tells the decoder that nothing arrived until this time. Slots that were held back are stamped with their own
     * deadline, so the result does not depend on how often this is called.
     */
    default void advanceTo(long nanos) {}

    /** Ends the input, and releases everything that was held back. */
    default void finish() {
        advanceTo(Long.MAX_VALUE - 1);
    }
}
