package org.stcs.receiver;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.HdrHistogram.SingleWriterRecorder;
import org.agrona.concurrent.SystemNanoClock;
import org.stcs.annotation.Internal;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.assembly.StreamEntry;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.jvm.JitWarmUp;

/**
 * Turns one link's slots into published estimates.
 *
 * <pre>
 *   your thread       the estimator's thread          one thread for each consumer
 *   put ──slot ring──▶ assemble, estimate ──newest──▶ attach, newReader
 *                                         ──queue───▶ attachQueued
 * </pre>
 *
 * <p>One thread calls {@link #put} and then {@link #finish}; any thread may call the rest. No slot is dropped, and the
 * same slots give the same bits at any pace.
 */
public final class Pipeline implements AutoCloseable {
    private static final long CONSUMER_GRACE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final Link link;
    private final HotPath estimation;
    private final StageThread[] workers;
    private final List<StageThread> consumerThreads = new CopyOnWriteArrayList<>();
    private final boolean live;
    private final SourcePort port;
    private boolean acceptsConsumers = true;

    Pipeline(Link link, EstimatorSettings settings, PipelineMode mode) {
        this(new HotPath(link, settings, mode, SystemNanoClock.INSTANCE), settings);
    }

    private Pipeline(HotPath estimation, EstimatorSettings settings) {
        this.estimation = estimation;
        PipelineMode mode = estimation.mode;
        link = estimation.link;
        live = mode.live();
        workers = new StageThread[mode.workers()];
        Arrays.setAll(
                workers,
                worker -> StageThread.start(
                        estimation.workers[worker],
                        Idling.estimator(
                                mode.scheduling(), mode.workers(), settings, estimation.workers[worker].sleeper),
                        mode.scheduling().cpu(worker)));
        port = new SourcePort(estimation, workers);
    }

    /**
     * Starts a pipeline, once the JIT compiler has reached its code. That takes about three seconds in a fresh JVM. A warm-up
     * that gives up says so on standard error, and in {@link PipelineReport#warnings}.
     */
    public static Pipeline start(Link link, EstimatorSettings settings) {
        return start(link, settings, PipelineMode.lossless(AssemblyRules.ORDERED));
    }

    /**
     * Not API.
     *
     * @hidden
     */
    @Internal
    public static Pipeline start(Link link, EstimatorSettings settings, PipelineMode mode) {
        return start(link, settings, mode, JitWarmUp.STANDARD_ERROR);
    }

    /**
     * Not API. {@code warn} is told if the warm-up gives up.
     *
     * @hidden
     */
    @Internal
    public static Pipeline start(Link link, EstimatorSettings settings, PipelineMode mode, Consumer<String> warn) {
        // The buffers are made first, so that a heap that is too small is reported before the warm-up.
        HotPath estimation = new HotPath(link, settings, mode, SystemNanoClock.INSTANCE);
        if (mode.warmsUp()) {
            estimation.warnings =
                    PipelineWarmUp.run(link, settings, mode).stream().toList();
            estimation.warnings.forEach(warn);
        }
        return new Pipeline(estimation, settings);
    }

    /**
     * Calls a consumer with the newest estimate whenever it is free. However long it takes and whatever it throws, it
     * affects nobody else; it only skips estimates.
     */
    public synchronized Subscription attach(EstimateConsumer consumer) {
        return subscribe(new LatestDelivery(newReader(), consumer));
    }

    /**
     * Calls a consumer with every estimate from now on, in order. This is for recording and scoring: if the consumer falls
     * behind by a whole queue, the pipeline waits for it.
     */
    public synchronized Subscription attachQueued(EstimateConsumer consumer) {
        return subscribe(new QueuedDelivery(estimation, live, consumer));
    }

    /**
     * Not API. As {@link #attachQueued}, for a consumer that is quick, changes nothing, and neither waits nor allocates. A single worker
     * calls it itself, which saves a copy and a thread. Several need the queue, which puts their estimates in order.
     *
     * @hidden
     */
    @Internal
    public synchronized Subscription attachDirect(EstimateConsumer consumer) {
        return workers.length == 1 ? subscribe(new DirectDelivery(consumer)) : attachQueued(consumer);
    }

    /** For a consumer that has a thread of its own, and fetches the newest estimate when it needs one. */
    public EstimateReader newReader() {
        return new EstimateReader(link, estimation.exchanges);
    }

    private Subscription subscribe(DeliveryStage delivery) {
        if (!acceptsConsumers) {
            throw ended();
        }
        consumerThreads.removeIf(thread -> thread.stage.isDone());
        estimation.addConsumer(delivery);
        if (!(delivery instanceof DirectDelivery)) {
            consumerThreads.add(StageThread.start(delivery, delivery.sleeper));
        }
        return new Subscription(delivery);
    }

    /**
     * Hands in one slot, and waits if the ring is full. Slot {@code s} is row {@code s mod M} of block {@code s div M},
     * once the link's {@link Link#slotOffset} is added to it. A block is estimated once it is full, or, from the rows that it has,
     * once a later block begins.
     *
     * @param samples holds R P complex values from {@code offset} on, which are copied
     * @throws IllegalStateException if the pipeline has ended or failed
     */
    public void put(long slot, float[] samples, int offset) throws InterruptedException {
        if (slot < 0) {
            throw new IllegalArgumentException("a slot index cannot be negative, but is " + slot);
        }
        Objects.checkFromIndexSize(offset, 2 * link.slotSize(), samples.length);
        port.put(0, slot, 0, samples, offset);
    }

    /**
     * Not API.
     *
     * @hidden
     */
    @Internal
    public SourcePort port() {
        return port;
    }

    /**
     * Not API.
     *
     * @hidden
     */
    @Internal
    public List<StreamEntry> streams() {
        return estimation.entries();
    }

    /**
     * Not API.
     *
     * @hidden
     */
    @Internal
    public List<SingleWriterRecorder> recentLatencyNanos() {
        return Arrays.stream(estimation.workers)
                .map(worker -> worker.statistics.recentLatencyNanos)
                .toList();
    }

    /**
     * Not API. The faults found so far in each stream's signal. It never waits for the pipeline, but may work for a
     * second to diagnose new unreliable blocks.
     *
     * @hidden
     */
    @Internal
    public List<StreamFinding> findings() {
        estimation.diagnoses.study();
        return estimation.diagnoses.findings();
    }

    /** A counter's value at this moment. */
    public long count(Counter counter) {
        return estimation.counters.get(counter);
    }

    /**
     * Ends the input, and returns once every block is estimated and delivered. A consumer of the newest estimate has two
     * seconds to take the last one, and is then interrupted and left behind.
     */
    public PipelineReport finish() throws InterruptedException {
        estimation.endInput();
        for (StageThread worker : workers) {
            worker.join();
        }
        refuseConsumers();
        consumerThreads.forEach(thread -> thread.stage.endInput());
        long deadline = System.nanoTime() + CONSUMER_GRACE_NANOS;
        for (StageThread thread : consumerThreads) {
            if (thread.stage instanceof QueuedDelivery && !thread.stage.isDone()) {
                thread.join();
            } else {
                thread.joinUntil(deadline);
            }
        }
        close();
        Arrays.stream(workers).forEach(StageThread::checkHealthy);
        return estimation.report();
    }

    /** Stops the threads without waiting for them. Call {@link #finish} first, unless what is under way may be lost. */
    @Override
    public void close() {
        refuseConsumers();
        Arrays.stream(workers).forEach(StageThread::abandon);
        consumerThreads.forEach(StageThread::abandon);
    }

    private synchronized void refuseConsumers() {
        acceptsConsumers = false;
    }

    static IllegalStateException ended() {
        return new IllegalStateException("the pipeline has ended");
    }
}
