package org.stcs.receiver;

import com.lmax.disruptor.BusySpinWaitStrategy;
import com.lmax.disruptor.InsufficientCapacityException;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import java.util.List;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * A Disruptor ring from one writer to readers that each see every entry. No call waits, so tests can step the stages,
 * and each thread chooses how it idles. Entries are made once and reused.
 */
final class Ring<T> {
    private static final int MAX_BYTES = 32 << 20;

    private final RingBuffer<T> entries;

    /** The number of entries must be a power of two. */
    Ring(List<T> made) {
        // Nobody waits on this strategy; the default one would take a lock at each publication.
        entries = RingBuffer.createSingleProducer(made.iterator()::next, made.size(), new BusySpinWaitStrategy());
    }

    /** At least {@code wanted} entries where that fits in 32 MB, rounded up to a power of two from 2 on. */
    static int capacityFor(int wanted, long entryBytes) {
        return BitUtil.findNextPositivePowerOfTwo((int) Math.max(2, Math.min(wanted, MAX_BYTES / entryBytes)));
    }

    /** The entry to fill before {@link #publish}, or null if the ring is full. */
    @Nullable
    T claim() {
        try {
            return entries.hasAvailableCapacity(1) ? entries.get(entries.tryNext()) : null;
        } catch (InsufficientCapacityException secondWriter) {
            throw new IllegalStateException("two threads wrote to one ring", secondWriter);
        }
    }

    void publish() {
        entries.publish(entries.getCursor() + 1);
    }

    /** The share of the ring that is free, from 0 to 1. Only the writer may ask. */
    double freeShare() {
        return (double) entries.remainingCapacity() / entries.getBufferSize();
    }

    /** Call it before the first entry is published. The writer never overtakes a reader. */
    Reader newReader() {
        Reader reader = new Reader();
        entries.addGatingSequences(reader.released);
        return reader;
    }

    /** One thread's position in the ring. */
    final class Reader {
        private final Sequence released = new Sequence();

        /** The oldest entry, which stays the reader's until {@link #release}, or null if the ring is empty. */
        @Nullable
        T peek() {
            long next = released.get() + 1;
            return next <= entries.getCursor() ? entries.get(next) : null;
        }

        /** How many entries have been published and not released. */
        long size() {
            return entries.getCursor() - released.get();
        }

        int capacity() {
            return entries.getBufferSize();
        }

        boolean isHalfFull() {
            return 2 * size() > capacity();
        }

        void release() {
            released.set(released.get() + 1);
        }
    }
}
