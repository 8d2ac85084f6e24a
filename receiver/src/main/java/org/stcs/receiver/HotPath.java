package org.stcs.receiver;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.concurrent.NanoClock;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.assembly.Shard;
import org.stcs.receiver.assembly.Slot;
import org.stcs.receiver.assembly.StreamEntry;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;

/** The slot ring and the workers that read it, with all that they share. It has no threads of its own. */
final class HotPath {
    private static final int MIN_RING_SLOTS = 256;
    private static final int LIVE_RING_SLOTS = 1 << 15;

    /** The most blocks that one worker may have started early. Each holds a buffer, and there is seldom time for more. */
    private static final int MAX_PREPARED_BLOCKS = 8;

    /** A source can empty a socket's buffer well within this time. Workers stop waiting for a source that takes longer. */
    private static final long LONGEST_CATCH_UP_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    final Counters counters = new Counters();
    final EstimationStage[] workers;

    /** One for each entry of the stream table. */
    final EstimateExchange[] exchanges;

    final StreamDiagnoses diagnoses;
    final Link link;
    final PipelineMode mode;
    final NanoClock clock;
    final Ring<Slot> slots;

    private final Probe sourceProbe;
    private final DroppedSlots dropped = new DroppedSlots();

    /** From this row of a block on, a worker must not sleep through a slot. */
    private final int firstUrgentRow;

    private final boolean workersPoll;
    private long waitedNanos;
    private long catchUpStartNanos;
    private volatile boolean catchingUp;

    volatile DeliveryStage[] consumers = {};
    volatile LossListener losses = LossListener.NONE;
    volatile long silentUntilNanos;

    /** The warm-up's warnings, for the report. */
    volatile List<String> warnings = List.of();

    /** The arrival time of the last slot that found the ring full. */
    volatile long lastDropNanos = -1;

    HotPath(Link link, EstimatorSettings settings, PipelineMode mode, NanoClock clock) {
        this.link = link;
        this.mode = mode;
        this.clock = clock;
        sourceProbe = mode.probes().newProbe();
        // A short ring keeps a replay's queueing short, but it must hold the next block of every stream, or a worker
        // would wait for the source to wake. Several workers overlap only if it holds more.
        int blocks = (mode.workers() == 1 ? 2 : 4) * mode.rules().maxStreams();
        int ringSlots = Math.max(mode.live() ? LIVE_RING_SLOTS : MIN_RING_SLOTS, blocks * link.trainingLength());
        slots = new Ring<>(
                List.of(Slot.sideBySide(Ring.capacityFor(ringSlots, Slot.bytes(link.slotSize())), link.slotSize())));
        exchanges = new EstimateExchange[mode.rules().maxStreams()];
        int ownStreams = (exchanges.length - 1) / mode.workers() + 1;
        SpareBuffers[] spares = new SpareBuffers[mode.workers()];
        Arrays.setAll(
                spares,
                worker -> new SpareBuffers(
                        () -> new Estimate(link, settings), Math.min(ownStreams, MAX_PREPARED_BLOCKS) + 1));
        Arrays.setAll(exchanges, place -> new EstimateExchange(place, spares[place % spares.length]));
        diagnoses = new StreamDiagnoses(link, settings, exchanges.length);
        workers = new EstimationStage[mode.workers()];
        Arrays.setAll(workers, worker -> new EstimationStage(this, settings, new Shard(worker, mode.workers())));
        firstUrgentRow = workers[0].firstUrgentRow();
        workersPoll = mode.live() && mode.scheduling().idle() == Scheduling.Idle.AUTO;
    }

    boolean offer(int stream, long index, long arrivalNanos, float[] samples, int offset) {
        return offer(stream, index, arrivalNanos, samples, offset, false);
    }

    /** Called by the source. Returns false if the ring is full, and a live pipeline has then dropped the slot. */
    boolean offer(int stream, long index, long arrivalNanos, float[] samples, int offset, boolean markedShed) {
        Slot slot = slots.claim();
        if (slot == null) {
            wakeWorkers();
            if (mode.live()) {
                counters.add(Counter.SLOTS_DROPPED, 1);
                dropped.add(stream, index, arrivalNanos);
                lastDropNanos = arrivalNanos;
            }
            return false;
        }
        sourceProbe.entering(index);
        slot.set(stream, index, arrivalNanos, samples, offset);
        long nowNanos = clock.nanoTime();
        slot.stamp(nowNanos - waitedNanos, nowNanos, markedShed);
        slots.publish();
        if ((index + link.slotOffset()) % link.trainingLength() >= firstUrgentRow) {
            wakeWorkers();
        }
        dropped.report(losses);
        return true;
    }

    /**
     * Wakes all workers, since the source does not know which one has the stream. Live workers then poll until the
     * block ends.
     */
    private void wakeWorkers() {
        for (EstimationStage worker : workers) {
            if (workersPoll) {
                worker.sleeper.expect();
            } else {
                worker.sleeper.wake();
            }
        }
    }

    /** Called by the source. */
    void waited(long nanos) {
        waitedNanos = nanos;
        boolean behind = nanos > mode.maxAgeNanos();
        if (behind != catchingUp) {
            catchUpStartNanos = clock.nanoTime();
            catchingUp = behind;
        }
    }

    /** Whether the source is handing in stale slots, and has newer ones to come. */
    boolean isSourceCatchingUp() {
        return catchingUp && clock.nanoTime() - catchUpStartNanos < LONGEST_CATCH_UP_NANOS;
    }

    /** Called by the source: no slot with an earlier arrival time will follow. */
    void silentUntil(long arrivalNanos) {
        waited(0);
        dropped.report(losses);
        silentUntilNanos = arrivalNanos;
    }

    /** Called by one thread at a time. It also removes the consumers that have detached. */
    void addConsumer(DeliveryStage consumer) {
        consumers = Stream.concat(Arrays.stream(consumers).filter(old -> !old.isDone()), Stream.of(consumer))
                .toArray(DeliveryStage[]::new);
    }

    /** Every worker is finished with this many of the blocks that have closed. */
    long settledBlocks() {
        long settled = Long.MAX_VALUE;
        for (EstimationStage worker : workers) {
            settled = worker.isDone() ? settled : Math.min(settled, worker.closedBlocks());
        }
        return settled;
    }

    /** The entries of the stream table, each from the worker that estimates its stream. */
    List<StreamEntry> entries() {
        return IntStream.range(0, exchanges.length)
                .mapToObj(position ->
                        workers[position % workers.length].streams.entries().get(position))
                .toList();
    }

    /** Steps each worker once, for a caller that has no threads. */
    int doWork() {
        int work = 0;
        for (EstimationStage worker : workers) {
            work += worker.doWork();
        }
        return work;
    }

    /** Called by the source. */
    void endInput() {
        silentUntil(silentUntilNanos);

        Arrays.stream(workers).forEach(Stage::endInput);
    }

    String kernel() {
        return workers[0].kernel();
    }

    /** Valid once the workers are done. */
    PipelineReport report() {
        BlockStatistics statistics = new BlockStatistics();
        double allocated = 0;
        for (EstimationStage worker : workers) {
            statistics.add(worker.statistics);
            statistics.blocksCutShort += worker.budget.blocksCutShort();
            allocated += worker.allocatedBytes();
        }
        return new PipelineReport(
                kernel(),
                counters,
                statistics,
                diagnoses,
                allocated / Math.max(counters.get(Counter.BLOCKS), 1),
                warnings);
    }
}
