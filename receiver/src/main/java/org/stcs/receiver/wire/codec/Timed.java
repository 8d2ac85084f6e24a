package org.stcs.receiver.wire.codec;

/** Something that may hold data back, until a time of arrival. */
public interface Timed {
    long NEVER = Long.MAX_VALUE;

    long deadlineNanos();

    /** Gives up waiting. The deadline then moves on. */
    void expire(long nanos);
}
