package org.stcs.receiver;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.status.AtomicCounter;
import org.agrona.concurrent.status.CountersReader;

/** The value of each {@link Counter}, on a cache line of its own. Each has one writer; any thread may read. */
@SuppressWarnings("EnumOrdinal") // The positions never leave this object.
final class Counters {
    private final AtomicCounter[] values = new AtomicCounter[Counter.values().length];

    Counters() {
        UnsafeBuffer buffer =
                new UnsafeBuffer(ByteBuffer.allocateDirect(values.length * CountersReader.COUNTER_LENGTH));
        Arrays.setAll(values, id -> new AtomicCounter(buffer, id));
    }

    void add(Counter counter, long amount) {
        values[counter.ordinal()].getAndAddRelease(amount);
    }

    long get(Counter counter) {
        return values[counter.ordinal()].getAcquire();
    }
}
