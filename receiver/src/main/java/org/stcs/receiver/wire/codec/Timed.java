package org.stcs.receiver.wire.codec;

/** A stage that may hold data back until a deadline, on the clock of arrival times. */
public interface Timed {
    long NEVER = Long.MAX_VALUE;

    long deadlineNanos();

    /** Stops waiting and releases the data. The deadline then moves later. */
    void expire(long nanos);
}
