package org.stcs.receiver;

import org.agrona.concurrent.IdleStrategy;
import org.stcs.estimator.Link;

/** Gives a consumer every estimate in order, through a queue of its own. */
final class QueuedDelivery extends DeliveryStage {
    private static final int DEPTH = 64;

    private final Ring<Publication> queue;
    private final IdleStrategy waitForRoom = Idling.bystander();

    QueuedDelivery(Link link, EstimateConsumer consumer) {
        super(consumer);
        queue = new Ring<>(() -> new Publication(link), DEPTH, 2L * Float.BYTES * link.antennas() * link.subcarriers());
    }

    /** Called by the estimator, which waits while the queue is full. */
    void enqueue(Publication publication) {
        waitForRoom.reset();
        while (!isDone()) {
            Publication entry = queue.claim();
            if (entry != null) {
                entry.copyFrom(publication);
                queue.publish();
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
        return 0;
    }
}
