package org.stcs.receiver;

import java.util.Arrays;
import org.agrona.concurrent.NanoClock;
import org.stcs.estimator.ChannelEstimator;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.jvm.AllocationMeter;

/**
 * The hot path: slot ring, assembler, estimator, publication. One thread does it all, so that nothing is handed over
 * between a block's last slot and its estimate.
 */
final class EstimationStage extends Stage {
    private static final int MIN_RING_SLOTS = 256;

    final Counters counters = new Counters();
    final EstimateExchange exchange;

    private final NanoClock clock;
    private final Ring<Slot> slots;
    private final BlockAssembler assembler;
    private final ChannelEstimator estimator;
    private final BlockStatistics statistics = new BlockStatistics(counters);
    private final AllocationMeter allocation = new AllocationMeter();
    private volatile QueuedDelivery[] queues = {};

    EstimationStage(Link link, EstimatorSettings settings, NanoClock clock) {
        this.clock = clock;
        int ringSlots = Math.max(MIN_RING_SLOTS, 2 * link.trainingLength());
        slots = new Ring<>(() -> new Slot(link.subcarriers()), ringSlots, Slot.bytes(link.subcarriers()));
        assembler = new BlockAssembler(link, counters, this::estimate);
        estimator = new ChannelEstimator(link, settings);
        exchange = new EstimateExchange(link);
    }

    /** Called by the source. Returns false if the ring is full. */
    boolean offer(long index, float[] samples, int offset) {
        Slot slot = slots.claim();
        if (slot == null) {
            return false;
        }
        slot.set(index, clock.nanoTime(), samples, offset);
        slots.publish();
        return true;
    }

    /** Called by one thread at a time. */
    void addQueue(QueuedDelivery queue) {
        QueuedDelivery[] longer = Arrays.copyOf(queues, queues.length + 1);
        longer[longer.length - 1] = queue;
        queues = longer;
    }

    @Override
    int step() {
        Slot slot = slots.peek();
        if (slot == null) {
            return 0;
        }
        assembler.accept(slot);
        slots.release();
        return 1;
    }

    @Override
    void onDrained() {
        assembler.finish();
    }

    private void estimate(Block block) {
        long startNanos = clock.nanoTime();
        Publication publication = exchange.claim();
        estimator.estimate(block.number, block.observations, block.received, publication.estimate());
        publication.stamp(block.lastArrivalNanos, clock.nanoTime());
        exchange.publish();
        for (QueuedDelivery queue : queues) {
            queue.enqueue(publication);
        }
        statistics.record(publication, block.rows, startNanos);
        allocation.sample();
    }

    String kernel() {
        return estimator.kernel();
    }

    /** Valid once the stage is done. */
    PipelineReport report() {
        return new PipelineReport(kernel(), counters, statistics, allocation.bytesPerInterval());
    }

    @Override
    public String roleName() {
        return "stcs-estimator";
    }
}
