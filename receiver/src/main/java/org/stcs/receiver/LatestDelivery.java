package org.stcs.receiver;

/** Gives a consumer the newest estimate each time it is ready for one. */
final class LatestDelivery extends DeliveryStage {
    private final EstimateReader reader;

    LatestDelivery(EstimateReader reader, EstimateConsumer consumer) {
        super(consumer);
        this.reader = reader;
    }

    @Override
    void onPublished(int worker, long order, Publication publication) {
        sleeper.wake();
    }

    @Override
    int step() {
        Publication newest = reader.poll();
        if (newest == null) {
            return 0;
        }
        deliver(newest);
        return 1;
    }

    @Override
    long skipped() {
        return reader.skipped();
    }
}
