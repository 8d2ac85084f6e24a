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

    /** Sends what is waiting, if the format allows that before its end. */
    default void flush() throws IOException {}

    /** Sends all that is waiting. */
    default void finish() throws IOException {
        flush();
    }

    /** Those that the sample type could not hold. */
    long clippedValues();
}
