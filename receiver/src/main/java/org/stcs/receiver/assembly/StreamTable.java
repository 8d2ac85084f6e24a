package org.stcs.receiver.assembly;

import java.util.Arrays;
import java.util.List;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;

/** Routes each slot to its stream's entry, admits new streams up to a limit, and applies the timeouts. */
public final class StreamTable {
    private final AssemblyRules rules;
    private final Counters counters;
    private final StreamEntry[] entries;
    private final Int2ObjectHashMap<StreamEntry> byStream;
    private final UnadmittedStreams unadmitted = new UnadmittedStreams();

    /** No entry has an earlier deadline than this. */
    private long nextDeadlineNanos = Long.MAX_VALUE;

    /** The handler also gets the blocks of other workers' entries, which hold no samples. */
    public StreamTable(Link link, AssemblyRules rules, Shard shard, Counters counters, BlockHandler handler) {
        this.rules = rules;
        Counters ignored = new Counters();
        // Only the first worker counts events of the whole table, so that they are counted once.
        this.counters = shard.worker() == 0 ? counters : ignored;
        entries = new StreamEntry[rules.maxStreams()];
        Arrays.setAll(entries, position -> {
            boolean own = shard.owns(position);
            return new StreamEntry(position, own, link, rules, own ? counters.newStreamCounters() : ignored, handler);
        });
        // The map is large enough never to resize, which would allocate.
        byStream = new Int2ObjectHashMap<>(4 * entries.length, 0.5f);
    }

    public List<StreamEntry> entries() {
        return List.of(entries);
    }

    /** Returns the entry of the slot's stream, or null if the stream was refused. Arrival times must not decrease. */
    public @Nullable StreamEntry accept(Slot slot) {
        advanceTo(slot.arrivalNanos());
        StreamEntry entry = byStream.get(slot.stream());
        if (entry == null) {
            entry = admit(slot);
        }
        if (entry == null) {
            counters.add(Counter.SLOTS_REFUSED, 1);
            return null;
        }
        entry.accept(slot);
        nextDeadlineNanos = Math.min(nextDeadlineNanos, entry.deadlineNanos());
        return entry;
    }

    /**
     * Acts on every deadline up to this time, earliest first, so the result does not depend on how often it is called.
     * No slot with an earlier arrival time may follow.
     */
    public void advanceTo(long nanos) {
        while (nextDeadlineNanos <= nanos) {
            StreamEntry earliest = entries[0];
            for (StreamEntry entry : entries) {
                earliest = entry.deadlineNanos() < earliest.deadlineNanos() ? entry : earliest;
            }
            nextDeadlineNanos = earliest.deadlineNanos();
            if (nextDeadlineNanos <= nanos) {
                if (earliest.isWaiting()) {
                    earliest.stopWaiting();
                } else {
                    expire(earliest);
                }
            }
        }
    }

    /** Ends the input. */
    public void finish() {
        for (StreamEntry entry : entries) {
            entry.finish();
        }
    }

    /**
     * How many streams have ever filled half a block, and have sent a slot within the block timeout before this one.
     */
    public int busyStreams(Slot slot) {
        int busy = 0;
        for (StreamEntry entry : entries) {
            boolean heard = slot.arrivalNanos() - entry.lastArrivalNanos() < rules.blockTimeoutNanos();
            busy += entry.isEstablished() && heard ? 1 : 0;
        }
        return busy;
    }

    private @Nullable StreamEntry admit(Slot slot) {
        if (byStream.size() == entries.length && !makeRoomFor(slot)) {
            return null;
        }
        int position = 0;
        while (entries[position].stream() != StreamEntry.FREE) {
            position++;
        }
        StreamEntry entry = entries[position];
        entry.assignTo(slot.stream());
        byStream.put(slot.stream(), entry);
        counters.add(Counter.STREAMS_OPENED, 1);
        return entry;
    }

    /**
     * Evicts a silent stream that never filled half a block. Otherwise corrupt stream ids could fill the table, and
     * keep a real stream out until they time out.
     */
    private boolean makeRoomFor(Slot slot) {
        long waitingSince = unadmitted.waitingSince(slot);
        if (waitingSince == UnadmittedStreams.NOT_YET) {
            return false;
        }
        for (StreamEntry entry : entries) {
            if (!entry.isEstablished() && entry.lastArrivalNanos() < waitingSince) {
                expire(entry);
                return true;
            }
        }
        return false;
    }

    private void expire(StreamEntry entry) {
        byStream.remove((int) entry.stream());
        entry.release();
        counters.add(Counter.STREAMS_EXPIRED, 1);
    }
}
