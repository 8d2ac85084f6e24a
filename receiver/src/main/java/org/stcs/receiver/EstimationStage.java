package org.stcs.receiver;

import com.lmax.disruptor.Sequence;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.agrona.concurrent.NanoClock;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.ChannelEstimator;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.solver.Workspace;
import org.stcs.receiver.assembly.Block;
import org.stcs.receiver.assembly.Shard;
import org.stcs.receiver.assembly.Slot;
import org.stcs.receiver.assembly.StreamEntry;
import org.stcs.receiver.assembly.StreamTable;
import org.stcs.receiver.jvm.AllocationMeter;

/**
 * One worker of the hot path: assembly, estimation, publication. One thread does it all, so that nothing is handed over
 * between a block's last slot and its estimate. While the ring is empty, it starts on blocks whose leading rows have come.
 */
final class EstimationStage extends Stage {
    /** Consumers are woken, and the caches warmed, once a block lacks only this many slots. */
    private static final int SLOTS_OF_NOTICE = 2;

    final BlockStatistics statistics = new BlockStatistics();
    final StreamTable streams;

    final BlockBudget budget;

    private final HotPath shared;
    private final Shard shard;
    private final NanoClock clock;
    private final Ring<Slot>.Reader slots;

    /** One for each entry of the stream table, and null where another worker estimates that stream. */
    private final @Nullable StreamEstimator[] estimators;

    /** The table entries whose oldest block may be ready for early work. */
    private final BitSet preparable;

    /** The stream of the newest slot, if its block is nearly whole and has not been announced since. */
    private @Nullable StreamEstimator nearlyWhole;

    private final LoadShedding shedding;
    private final Probe probe;
    private final AllocationMeter allocation;
    private final Sequence closedBlocks = new Sequence(0);

    EstimationStage(HotPath shared, EstimatorSettings settings, Shard shard) {
        super(Idling.WORKER_SLEEP_NANOS);
        this.shared = shared;
        this.shard = shard;
        clock = shared.clock;
        slots = shared.slots.newReader();
        streams = new StreamTable(
                shared.link, shared.mode.rules(), shard, shared.counters.newWriterCounters(), this::onBlock);
        shedding = new LoadShedding(shared, this, slots, streams);
        budget = new BlockBudget(clock, shared.mode.scheduling().budgetNanos());
        allocation = shared.mode.warmsUp() ? new AllocationMeter() : AllocationMeter.onceCompiled();
        probe = shared.mode.probes().newProbe();
        estimators = new StreamEstimator[shared.exchanges.length];
        preparable = new BitSet(estimators.length);
        Workspace workspace = new Workspace();
        EstimatorSettings limited = budget.imposeOn(settings);
        List<StreamEntry> entries = streams.entries();
        for (int position = shard.worker(); position < estimators.length; position += shard.workers()) {
            estimators[position] = new StreamEstimator(
                    shared, entries.get(position), new ChannelEstimator(shared.link, limited, workspace), budget);
        }
    }

    @Override
    int step() {
        // Wait until the source has handed in its backlog, so that all blocks but the newest can be shed.
        if (shared.isSourceCatchingUp() && !slots.isHalfFull()) {
            return 0;
        }
        // Read first: every slot that arrived before this time is then already in the ring.
        long silentUntil = shared.silentUntilNanos;
        Slot slot = slots.peek();
        if (slot == null) {
            streams.advanceTo(silentUntil);
            announceBlock();
            return prepareOne();
        }
        probe.taken(slot.enteredNanos());
        StreamEntry entry = streams.accept(slot);
        slots.release();
        StreamEstimator estimator = entry == null ? null : estimators[entry.position()];
        if (estimator != null) {
            if (estimator.canPrepare()) {
                preparable.set(estimator.entry.position());
            }
            nearlyWhole = missingSlots(estimator) <= SLOTS_OF_NOTICE ? estimator : null;
        }
        return 1;
    }

    /** Wakes the consumers ahead of an estimate. An overloaded worker never does, since their polling would take its core. */
    private void announceBlock() {
        StreamEstimator estimator = nearlyWhole;
        if (estimator == null) {
            return;
        }
        nearlyWhole = null;
        for (DeliveryStage consumer : shared.consumers) {
            consumer.sleeper.expect();
        }
        // With only one slot to go, the warming could still be under way when it comes.
        if (missingSlots(estimator) == SLOTS_OF_NOTICE) {
            estimator.warmCaches();
        }
    }

    private int missingSlots(StreamEstimator estimator) {
        return shared.link.trainingLength() - estimator.entry.oldestBlock().rows();
    }

    /** Early work only fills idle time. A worker that is behind finds the ring never empty, and solves whole blocks. */
    private int prepareOne() {
        int position = preparable.nextSetBit(0);
        if (position < 0) {
            return 0;
        }
        preparable.clear(position);
        StreamEstimator estimator = Objects.requireNonNull(estimators[position]);
        if (estimator.canPrepare()) {
            estimator.prepare();
            probe.prepared();
        }
        return 1;
    }

    @Override
    void onDrained() {
        streams.finish();
    }

    private void onBlock(StreamEntry entry, Block block) {
        StreamEstimator estimator = estimators[entry.position()];
        if (estimator != null) {
            estimate(estimator, entry, block);
        }
        closedBlocks.setVolatile(closedBlocks.get() + 1);
        for (DeliveryStage consumer : shared.consumers) {
            consumer.onSettled();
        }
    }

    private void estimate(StreamEstimator estimator, StreamEntry entry, Block block) {
        estimator.resetForNewStream();
        if (entry.isFirstBlock()) {
            shared.diagnoses.clear(entry);
        }
        probe.closed(entry.stream(), block.number(), block.lastEnteredNanos());
        long startNanos = clock.nanoTime();
        if (shedding.sheds(entry, block, estimator.isPrepared(), startNanos)) {
            statistics.recordShed(entry, block);
            shared.losses.onLoss(Loss.SHED, (int) entry.stream(), block.lastIndex(), block.lastArrivalNanos(), 1);
            return;
        }
        EstimateExchange exchange = shared.exchanges[entry.position()];
        Publication publication = exchange.claim();
        long earlyNanos = estimator.solve(block, startNanos, publication.estimate());
        probe.estimated();
        publication.stamp(entry.stream(), block.lastReceivedNanos(), clock.nanoTime());
        exchange.publish();
        for (DeliveryStage consumer : shared.consumers) {
            consumer.onPublished(shard.worker(), closedBlocks.get(), publication);
        }
        probe.published(publication.estimate());
        estimator.learn();
        statistics.record(publication, block, earlyNanos + publication.publishedNanos() - startNanos, entry.counters());
        shared.diagnoses.record(entry, block, publication.estimate());
        allocation.sample();
    }

    /** How many blocks this worker has seen close, those of other workers included. Any thread may ask. */
    long closedBlocks() {
        return closedBlocks.get();
    }

    String kernel() {
        return firstEstimator().kernel();
    }

    /** The row that allows early work, or that consumers are woken at, whichever comes first. */
    int firstUrgentRow() {
        return Math.min(firstEstimator().leadingRows(), shared.link.trainingLength() - SLOTS_OF_NOTICE) - 1;
    }

    private StreamEstimator firstEstimator() {
        return Objects.requireNonNull(estimators[shard.worker()]);
    }

    /** The bytes allocated for all this worker's blocks, extrapolated from the blocks that were measured. */
    double allocatedBytes() {
        return allocation.bytesPerInterval() * (double) statistics.estimateNanos.getTotalCount();
    }

    @Override
    public String roleName() {
        return "stcs-estimator";
    }
}
