package org.stcs.receiver;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Calls one consumer, and keeps its exceptions and delays from affecting the workers or other consumers. */
abstract class DeliveryStage extends Stage {
    private final EstimateConsumer consumer;
    private final AtomicLong delivered = new AtomicLong();
    private final AtomicLong failures = new AtomicLong();
    private volatile @Nullable Throwable firstFailure;

    DeliveryStage(EstimateConsumer consumer) {
        super(Idling.CONSUMER_SLEEP_NANOS);
        this.consumer = consumer;
    }

    /** Called by a worker that has published, with the number of blocks that closed before this one. */
    abstract void onPublished(int worker, long order, Publication publication);

    /** Called by each worker once it is finished with a block, also if another worker estimates that block. */
    void onSettled() {}

    final void deliver(Publication publication) {
        try {
            consumer.accept(publication);
        } catch (Throwable thrown) {
            if (firstFailure == null) {
                firstFailure = thrown;
            }
            failures.incrementAndGet();
        }
        // An interrupt that the consumer left behind would turn this thread's parking into spinning.
        Thread.interrupted();
        delivered.incrementAndGet();
    }

    abstract long skipped();

    final long delivered() {
        return delivered.get();
    }

    final long failures() {
        return failures.get();
    }

    final @Nullable Throwable firstFailure() {
        return firstFailure;
    }

    @Override
    public final String roleName() {
        return "stcs-consumer";
    }
}
