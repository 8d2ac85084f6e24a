package org.stcs.receiver;

/** Calls a consumer on the only worker's own thread, right after each publication. */
final class DirectDelivery extends DeliveryStage {
    DirectDelivery(EstimateConsumer consumer) {
        super(consumer);
    }

    @Override
    void onPublished(int worker, long order, Publication publication) {
        if (!isDone()) {
            deliver(publication);
        }
    }

    @Override
    int step() {
        return 0;
    }

    @Override
    long skipped() {
        return 0;
    }
}
