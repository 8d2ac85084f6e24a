package org.stcs.receiver;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.agrona.concurrent.IdleStrategy;
import org.stcs.estimator.Link;

/** Gives a consumer every estimate, through a queue from each worker, in the order in which the blocks closed. */
final class QueuedDelivery extends DeliveryStage {
    /**
     * The length of each queue with one or two workers. With more, the queues are shorter, so that their memory does
     * not grow.
     */
    private static final int DEPTH = 256;

    private static final int MIN_DEPTH = 16;

    private final HotPath source;
    private final Queue[] queues;
    private final boolean skips;
    private final AtomicLong skipped = new AtomicLong();

    /** Whether an estimate is held back until another worker has finished the blocks before it. */
    private volatile boolean heldBack;

    private static final class Entry {
        final Publication publication;
        long order;

        Entry(Link link) {
            publication = new Publication(link);
        }
    }

    private record Queue(Ring<Entry> ring, Ring<Entry>.Reader reader, IdleStrategy waitForRoom) {}

    /** {@code skips} says what a full queue does: the consumer misses an estimate, or else the worker waits. */
    QueuedDelivery(HotPath source, boolean skips, EstimateConsumer consumer) {
        super(consumer);
        this.source = source;
        this.skips = skips;
        Link link = source.link;
        queues = new Queue[source.workers.length];
        // Streams that share a slot clock all close their blocks at once.
        int wanted = skips ? Math.max(DEPTH, 2 * source.mode.rules().maxStreams()) : DEPTH;
        int depth = Math.max(wanted / Math.max(queues.length / 2, 1), MIN_DEPTH);
        int capacity = Ring.capacityFor(depth, 2L * Float.BYTES * link.channelSize());
        Arrays.setAll(queues, worker -> {
            Ring<Entry> ring = new Ring<>(
                    Stream.generate(() -> new Entry(link)).limit(capacity).toList());
            return new Queue(ring, ring.newReader(), Idling.forRoom());
        });
    }

    @Override
    void onPublished(int worker, long order, Publication publication) {
        Queue queue = queues[worker];
        queue.waitForRoom().reset();
        while (!isDone()) {
            Entry entry = queue.ring().claim();
            if (entry != null) {
                entry.publication.copyFrom(publication);
                entry.order = order;
                queue.ring().publish();
                sleeper.wake();
                return;
            }
            if (skips) {
                skipped.incrementAndGet();
                return;
            }
            queue.waitForRoom().idle();
        }
    }

    @Override
    void onSettled() {
        if (heldBack) {
            sleeper.wake();
        }
    }

    @Override
    int step() {
        // Read first: every block before this one is then in a queue, or never will be.
        long settled = source.settledBlocks();
        Entry oldest = null;
        int from = 0;
        for (int worker = 0; worker < queues.length; worker++) {
            Entry head = queues[worker].reader().peek();
            if (head != null && (oldest == null || head.order < oldest.order)) {
                oldest = head;
                from = worker;
            }
        }
        boolean waits = oldest != null && oldest.order > settled;
        if (waits != heldBack) {
            heldBack = waits;
            // A worker may have moved on before it could see this, so another step must come before any sleep.
            return 1;
        }
        if (oldest == null || waits) {
            return 0;
        }
        deliver(oldest.publication);
        queues[from].reader().release();
        return 1;
    }

    @Override
    long skipped() {
        return skipped.get();
    }
}
