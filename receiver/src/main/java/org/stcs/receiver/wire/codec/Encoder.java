package org.stcs.receiver.wire.codec;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Turns slots into datagrams, as a front end would. */
public interface Encoder {
    /** Where the datagrams go. */
    @FunctionalInterface
    interface Output {
        /** The bytes are valid only during the call. {@code slots} is how many end in this datagram. */
        void send(ByteBuffer datagram, int slots) throws IOException;
    }

    void put(int stream, long slot, float[] samples) throws IOException;

    /** Sends the buffered values, if the format allows a short datagram before the end of the stream. */
    default void flush() throws IOException {}

    /** Sends all that is waiting. */
    default void finish() throws IOException {
        flush();
    }

    /** How many values were beyond the range of the sample type. */
    long clippedValues();
}
