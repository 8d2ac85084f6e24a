package org.stcs.receiver;

import java.util.concurrent.atomic.AtomicLong;
import org.agrona.concurrent.IdleStrategy;
import org.stcs.estimator.Link;

/** Gives a consumer every estimate in order, through a queue of its own. */
final class QueuedDelivery extends DeliveryStage {
    private static final int DEPTH = 256;

    private final Ring<Publication> queue;
    private final IdleStrategy waitForRoom = Idling.bystander();
    private final boolean live;
    private final AtomicLong skipped = new AtomicLong();

    QueuedDelivery(Link link, boolean live, EstimateConsumer consumer) {
        super(consumer);
        this.live = live;
        queue = new Ring<>(() -> new Publication(link), DEPTH, 2L * Float.BYTES * link.antennas() * link.subcarriers());
    }

    /** Called by the estimator, which waits while the queue is full, unless the pipeline is live. */
    void enqueue(Publication publication) {
        waitForRoom.reset();
        while (!isDone()) {
            Publication entry = queue.claim();
            if (entry != null) {
                entry.copyFrom(publication);
                queue.publish();
                return;
            }
            if (live) {
                skipped.incrementAndGet();
                return;
            }
            waitForRoom.idle();
        }
    }

    @Override
    int step() {
        Publication oldest = queue.peek();
        if (oldest == null) {
            return 0;
        }
        deliver(oldest);
        queue.release();
        return 1;
    }

    @Override
    long skipped() {
        return skipped.get();
    }
}
