package org.stcs.receiver;

import java.util.Optional;
import org.stcs.annotation.Internal;

/** The counts of one attached consumer, and the way to detach it. Any thread may use it. */
public final class Subscription implements AutoCloseable {
    private final DeliveryStage delivery;
    private volatile boolean closed;

    Subscription(DeliveryStage delivery) {
        this.delivery = delivery;
    }

    /** How many calls of the consumer have ended, by returning or by throwing. */
    public long delivered() {
        return delivery.delivered();
    }

    /** How many estimates the consumer missed by being busy. */
    public long skipped() {
        return delivery.skipped();
    }

    /** How many calls of the consumer threw. */
    public long failures() {
        return delivery.failures();
    }

    public Optional<Throwable> firstFailure() {
        return Optional.ofNullable(delivery.firstFailure());
    }

    /** Detaches the consumer. A call that is under way runs to its end. */
    @Override
    public void close() {
        closed = true;
        delivery.cancel();
    }

    /**
     * Not API.
     *
     * @hidden
     */
    @Internal
    public boolean isClosed() {
        return closed;
    }
}
