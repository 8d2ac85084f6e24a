package org.stcs.receiver.counters;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.status.AtomicCounter;
import org.agrona.concurrent.status.CountersReader;
import org.jspecify.annotations.Nullable;
import org.stcs.annotation.Internal;

/**
 * The value of each {@link Counter}, on a cache line of its own. Each has one writer; any thread may read.
 *
 * @hidden
 */
@Internal
@SuppressWarnings("EnumOrdinal") // The positions never leave this object.
public final class Counters {
    public static final List<Counter> SLOTS = startingWith("SLOTS_");
    public static final List<Counter> MALFORMED = startingWith("MALFORMED_");

    private final AtomicCounter[] values = new AtomicCounter[Counter.values().length];
    private final @Nullable Counters total;
    private Counters[] branches = {};

    public Counters() {
        this(null);
    }

    private Counters(@Nullable Counters total) {
        this.total = total;
        UnsafeBuffer buffer =
                new UnsafeBuffer(ByteBuffer.allocateDirect(values.length * CountersReader.COUNTER_LENGTH));
        Arrays.setAll(values, id -> new AtomicCounter(buffer, id));
    }

    private static List<Counter> startingWith(String prefix) {
        return Arrays.stream(Counter.values())
                .filter(counter -> counter.name().startsWith(prefix))
                .toList();
    }

    /** Makes counters for one stream. Whatever is added to them is also added to this object. */
    public Counters newStreamCounters() {
        return new Counters(this);
    }

    /**
     * Makes counters for another writing thread, which this object's {@link #get} includes. Call it before any other
     * thread reads this object.
     */
    public Counters newWriterCounters() {
        branches = Arrays.copyOf(branches, branches.length + 1);
        branches[branches.length - 1] = new Counters();
        return branches[branches.length - 1];
    }

    public void add(Counter counter, long amount) {
        values[counter.ordinal()].getAndAddRelease(amount);
        if (total != null) {
            total.add(counter, amount);
        }
    }

    public long get(Counter counter) {
        long sum = values[counter.ordinal()].getAcquire();
        for (Counters branch : branches) {
            sum += branch.get(counter);
        }
        return sum;
    }

    /** Resets one stream's counters to zero. The totals that they were added to do not change. */
    public void clear() {
        for (AtomicCounter value : values) {
            value.setRelease(0);
        }
    }
}
