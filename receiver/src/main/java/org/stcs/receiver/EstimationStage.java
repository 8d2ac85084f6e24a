package org.stcs.receiver;

import java.util.Arrays;
import java.util.stream.Stream;
import org.agrona.concurrent.NanoClock;
import org.stcs.estimator.ChannelEstimator;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.assembly.Block;
import org.stcs.receiver.assembly.Slot;
import org.stcs.receiver.assembly.StreamPlace;
import org.stcs.receiver.assembly.StreamTable;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;
import org.stcs.receiver.jvm.AllocationMeter;

/**
 * The hot path: slot ring, assembly, estimation, publication. One thread does it all, so that nothing is handed over
 * between a block's last slot and its estimate.
 */
final class EstimationStage extends Stage {
    private static final int MIN_RING_SLOTS = 256;
    private static final int LIVE_RING_SLOTS = 1 << 15;

    final Counters counters = new Counters();
    final BlockStatistics statistics = new BlockStatistics();
    final StreamTable streams;

    /** One for each place in the stream table. */
    final EstimateExchange[] exchanges;

    private final NanoClock clock;
    private final Ring<Slot> slots;
    private final ChannelEstimator[] estimators;
    private final Shedding shedding;
    private final AllocationMeter allocation = new AllocationMeter();
    private volatile QueuedDelivery[] queues = {};
    private volatile long silentUntilNanos;

    EstimationStage(Link link, EstimatorSettings settings, PipelineMode mode, NanoClock clock) {
        this.clock = clock;
        // A short ring keeps a replay's queueing short. A long one lets a live source ride out a stall.
        int ringSlots = mode.live() ? LIVE_RING_SLOTS : Math.max(MIN_RING_SLOTS, 2 * link.trainingLength());
        slots = new Ring<>(() -> new Slot(link.subcarriers()), ringSlots, Slot.bytes(link.subcarriers()));
        streams = new StreamTable(link, mode.rules(), counters, this::onBlock);
        shedding = new Shedding(mode, link.trainingLength(), slots, streams);
        estimators = new ChannelEstimator[mode.rules().maxStreams()];
        Arrays.setAll(estimators, place -> new ChannelEstimator(link, settings));
        exchanges = new EstimateExchange[estimators.length];
        Arrays.setAll(exchanges, place -> new EstimateExchange(link));
    }

    /** Called by the source. Returns false if the ring is full. */
    boolean offer(int stream, long index, long arrivalNanos, float[] samples, int offset) {
        Slot slot = slots.claim();
        if (slot == null) {
            return false;
        }
        slot.set(stream, index, arrivalNanos, samples, offset).stampEntered(clock.nanoTime());
        slots.publish();
        return true;
    }

    /** Called by the source: no slot with an earlier arrival time will follow. */
    void silentUntil(long arrivalNanos) {
        silentUntilNanos = arrivalNanos;
    }

    /** Called by one thread at a time. Queues whose consumers have detached are let go. */
    void addQueue(QueuedDelivery queue) {
        queues = Stream.concat(Arrays.stream(queues).filter(old -> !old.isDone()), Stream.of(queue))
                .toArray(QueuedDelivery[]::new);
    }

    @Override
    int step() {
        // Read first: every slot that arrived before this time is then already in the ring.
        long silentUntil = silentUntilNanos;
        Slot slot = slots.peek();
        if (slot == null) {
            streams.advanceTo(silentUntil);
            return 0;
        }
        streams.accept(slot);
        slots.release();
        return 1;
    }

    @Override
    void onDrained() {
        streams.finish();
    }

    private void onBlock(StreamPlace place, Block block) {
        ChannelEstimator estimator = estimators[place.position()];
        if (place.isFirstBlock()) {
            estimator.reset();
        }
        long startNanos = clock.nanoTime();
        if (shedding.isStale(startNanos)) {
            place.counters().add(Counter.SLOTS_SHED, block.rows());
            place.counters().add(Counter.BLOCKS_SHED, 1);
            return;
        }
        EstimateExchange exchange = exchanges[place.position()];
        Publication publication = exchange.claim();
        estimator.estimate(block.number(), block.observations, block.received, publication.estimate());
        publication.stamp(place.stream(), block.lastEnteredNanos(), clock.nanoTime());
        exchange.publish();
        for (QueuedDelivery queue : queues) {
            queue.enqueue(publication);
        }
        statistics.record(publication, block, startNanos, place.counters());
        allocation.sample();
    }

    String kernel() {
        return estimators[0].kernel();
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
