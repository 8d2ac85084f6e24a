package org.stcs.receiver.wire.codec;

/** Makes slots of one stream's real values, I before Q, which come in pieces and in any order. */
public interface ValueSink extends Timed {
    /** Takes the first {@code count} values, which lie at this position in the stream. The position is not negative. */
    void put(long position, float[] values, int count, long arrivalNanos);

    /**
     * Whether a few values may be infinite. In slots they may be one bad subcarrier, but in time-domain IQ they would
     * spoil every subcarrier.
     */
    default boolean takesInfinity() {
        return false;
    }

    /** Receives values that are dropped because some are not finite. They may reveal a wrong byte order. */
    default void sawUnreadable(float[] values, int count) {}

    /** Forgets all that is waiting. What follows belongs to this stream, and may have any position. */
    void restart(int stream);
}
