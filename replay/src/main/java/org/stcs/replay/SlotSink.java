package org.stcs.replay;

import java.io.IOException;

/** Receives the slots that a {@link Player} plays. */
public interface SlotSink {
    /** The samples are valid only during the call. */
    void put(int stream, long slot, long arrivalNanos, float[] samples) throws IOException, InterruptedException;

    /** Reports that no further slot arrived before this time. */
    default void silentUntil(long arrivalNanos) throws IOException {}

    /** Returns false to stop the playback. It is polled once per block, and while the player waits. */
    default boolean wantsMore() {
        return true;
    }
}
