package org.stcs.replay;

import java.io.IOException;

/** Where a {@link Player} puts slots: a pipeline, a socket, or a tally. */
public interface SlotSink {
    /** The samples are valid only during the call. */
    void put(int stream, long slot, long arrivalNanos, float[] samples) throws IOException, InterruptedException;

    /** Nothing more arrived until this time. */
    default void silentUntil(long arrivalNanos) throws IOException {}

    /** Asked once a block, and while waiting. */
    default boolean wantsMore() {
        return true;
    }
}
