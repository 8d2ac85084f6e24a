package org.stcs.receiver.precoding;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.agrona.collections.Long2LongHashMap;
import org.stcs.estimator.Link;
import org.stcs.receiver.Publication;

/**
 * Puts estimates in order of block and then of stream, however far apart their receivers run. An estimate is held until
 * the expected number of streams have reached its block. The queue grows up to a limit, past which the oldest estimate
 * is released without waiting for the slower streams.
 */
final class Lockstep {
    private static final long MAX_BYTES = 256L << 20;
    private static final long NEVER = -1;

    private final Link link;
    private final int streams;
    private final long capacity;
    private final Consumer<Publication> next;
    private final Long2LongHashMap reached = new Long2LongHashMap(NEVER);
    private final ArrayDeque<Publication> spare = new ArrayDeque<>();
    private final PriorityQueue<Publication> held = new PriorityQueue<>(
            Comparator.<Publication>comparingLong(each -> each.estimate().block())
                    .thenComparingLong(Publication::stream));

    /** How many estimates were released early because the queue was full. */
    long overflows;

    Lockstep(Link link, int streams, Consumer<Publication> next) {
        this(
                link,
                streams,
                Math.max(streams, Math.min(1 << 16, MAX_BYTES / (2L * Float.BYTES * link.channelSize()))),
                next);
    }

    Lockstep(Link link, int streams, long capacity, Consumer<Publication> next) {
        this.link = link;
        this.streams = streams;
        this.capacity = capacity;
        this.next = next;
    }

    void accept(Publication publication) {
        long block = publication.estimate().block();
        if (block <= reached.get(publication.stream())) {
            // The sender has restarted, so the held estimates belong to its old block numbers.
            flush();
        }
        reached.put(publication.stream(), block);
        Publication copy = spare.isEmpty() ? Publication.create(link) : spare.pop();
        copy.copyFrom(publication);
        held.add(copy);
        while (!held.isEmpty() && streamsAt(held.element().estimate().block()) >= streams) {
            release();
        }
        if (held.size() > capacity) {
            overflows++;
            release();
        }
    }

    void flush() {
        while (!held.isEmpty()) {
            release();
        }
        reached.clear();
    }

    private int streamsAt(long block) {
        int count = 0;
        for (Long2LongHashMap.ValueIterator each = reached.values().iterator(); each.hasNext(); ) {
            count += each.nextValue() >= block ? 1 : 0;
        }
        return count;
    }

    private void release() {
        spare.push(held.remove());
        next.accept(spare.element());
    }
}
