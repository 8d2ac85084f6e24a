package org.stcs.receiver.assembly;

import java.util.Arrays;
import java.util.List;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;

/** Sends each slot to its stream's place, admits new streams up to a limit, and acts on silence. */
public final class StreamTable {
    private final AssemblyRules rules;
    private final Counters counters;
    private final StreamEntry[] places;
    private final Int2ObjectHashMap<StreamEntry> byStream;
    private final UnadmittedStreams waitingList = new UnadmittedStreams();

    /** No place has an earlier deadline than this. */
    private long nextDeadlineNanos = Long.MAX_VALUE;

    /** The handler also gets the blocks of other workers' places, which hold no samples. */
    public StreamTable(Link link, AssemblyRules rules, Shard shard, Counters counters, BlockHandler handler) {
        this.rules = rules;
        Counters ignored = new Counters();
        // What happens to the table as a whole is counted once.
        this.counters = shard.worker() == 0 ? counters : ignored;
        places = new StreamEntry[rules.maxStreams()];
        Arrays.setAll(places, position -> {
            boolean own = shard.owns(position);
            return new StreamEntry(position, own, link, rules, own ? counters.newShare() : ignored, handler);
        });
        // Large enough never to grow.
        byStream = new Int2ObjectHashMap<>(4 * places.length, 0.5f);
    }

    public List<StreamEntry> places() {
        return List.of(places);
    }

    /** Returns the place of the slot's stream, or null if it has none. Arrival times must not go back. */
    public @Nullable StreamEntry accept(Slot slot) {
        advanceTo(slot.arrivalNanos());
        StreamEntry place = byStream.get(slot.stream());
        if (place == null) {
            place = admit(slot);
        }
        if (place == null) {
            counters.add(Counter.SLOTS_REFUSED, 1);
            return null;
        }
        place.accept(slot);
        nextDeadlineNanos = Math.min(nextDeadlineNanos, place.deadlineNanos());
        return place;
    }

    /**
     * Acts on every deadline up to this time, earliest first, so the result does not depend on how often it is called.
     * No slot with an earlier arrival time may follow.
     */
    public void advanceTo(long nanos) {
        while (nextDeadlineNanos <= nanos) {
            StreamEntry earliest = places[0];
            for (StreamEntry place : places) {
                earliest = place.deadlineNanos() < earliest.deadlineNanos() ? place : earliest;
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
        for (StreamEntry place : places) {
            place.finish();
        }
    }

    /** How many streams have filled half a block and been heard since the block timeout before this slot. */
    public int busyStreams(Slot slot) {
        int busy = 0;
        for (StreamEntry place : places) {
            boolean heard = slot.arrivalNanos() - place.lastArrivalNanos() < rules.blockTimeoutNanos();
            busy += place.isEstablished() && heard ? 1 : 0;
        }
        return busy;
    }

    private @Nullable StreamEntry admit(Slot slot) {
        if (byStream.size() == places.length && !makeRoomFor(slot)) {
            return null;
        }
        int position = 0;
        while (places[position].stream() != StreamEntry.FREE) {
            position++;
        }
        StreamEntry place = places[position];
        place.lendTo(slot.stream());
        byStream.put(slot.stream(), place);
        counters.add(Counter.STREAMS_OPENED, 1);
        return place;
    }

    /** Garbled stream ids can fill the table. They must not keep a real stream out until they time out. */
    private boolean makeRoomFor(Slot slot) {
        long waitingSince = waitingList.waitingSince(slot);
        if (waitingSince == UnadmittedStreams.NOT_YET) {
            return false;
        }
        for (StreamEntry place : places) {
            if (!place.isEstablished() && place.lastArrivalNanos() < waitingSince) {
                expire(place);
                return true;
            }
        }
        return false;
    }

    private void expire(StreamEntry place) {
        byStream.remove((int) place.stream());
        place.vacate();
        counters.add(Counter.STREAMS_EXPIRED, 1);
    }
}
