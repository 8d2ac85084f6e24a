package org.stcs.receiver;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.SystemNanoClock;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.estimator.link.Subcarriers;
import org.stcs.receiver.jvm.JitWarmUp;

/** Warms up a throwaway copy of the hot path, with made-up blocks. */
final class PipelineWarmUp {
    /** For tests that start many pipelines and measure neither time nor allocation. */
    private static final String SKIP_PROPERTY = "stcs.warmup.skip";

    private static final int TIME_LIMIT_SECONDS = 10;

    /** The scalar code around the kernels runs less often, so a fresh JVM needs this much longer to compile it. */
    private static final long LEAST_SETTLING_NANOS = TimeUnit.MILLISECONDS.toNanos(900);

    private static final long MOST_SETTLING_NANOS = TimeUnit.SECONDS.toNanos(4);

    private static final AtomicBoolean FRESH_JVM = new AtomicBoolean(true);

    private static final int MAX_COEFFICIENTS = 1 << 15;

    private final Link link;
    private final HotPath stage;
    private final QueuedDelivery queue;
    private final float[][] blocks;
    private final IdleStrategy idle;
    private long sent;
    private int rounds;

    private PipelineWarmUp(Link link, EstimatorSettings settings, PipelineMode mode) {
        this.link = link;
        stage = new HotPath(link, settings, mode, SystemNanoClock.INSTANCE);
        queue = new QueuedDelivery(stage, mode.live(), publication -> {});
        stage.addConsumer(queue);
        idle = new VectorSpin(settings, Long.MAX_VALUE, stage.workers[0].sleeper);
        blocks = WarmUpBlocks.observations(link, settings);
    }

    /** Returns a warning if it gave up. */
    static Optional<String> run(Link link, EstimatorSettings settings, PipelineMode mode) {
        if (Boolean.getBoolean(SKIP_PROPERTY)) {
            return Optional.empty();
        }
        int iterations =
                Math.min(settings.maxIterations(), EstimatorSettings.defaults().maxIterations());
        Optional<String> warning = Optional.empty();
        for (Link standIn : standIns(link.withSlotOffset(0))) {
            Optional<String> gaveUp = new PipelineWarmUp(
                            standIn, settings.withMaxIterations(iterations), mode.forWarmUp())
                    .repeatUntilCompiled();
            warning = warning.or(() -> gaveUp);
        }
        return warning;
    }

    /**
     * Which code runs depends on N and on P, but not on both at once. So a large seeded link is warmed up on two
     * smaller ones, each with one of its sizes.
     */
    private static List<Link> standIns(Link link) {
        Subcarriers subcarriers = link.model().subcarriers();
        boolean plain = link.model().hasDftPilots()
                && link.polarisations() * link.receiveAntennas() == 1
                && subcarriers.isEven()
                && !subcarriers.hasOwnOutputs();
        if (!plain || link.antennas() * link.subcarriers() <= MAX_COEFFICIENTS) {
            return List.of(link);
        }
        Link wide = Link.seeded(link.antennas(), 4, link.trainingLength(), 1)
                .withArray(link.arrayRows(), link.antennas() / link.arrayRows());
        return Stream.of(
                        link.calibration().map(wide::withCalibration).orElse(wide),
                        Link.seeded(16, link.subcarriers(), 8, 1))
                .map(thin -> thin.withPilotHopping(link.pilotHopping())
                        .withPilotsPerSubcarrier(link.pilotsPerSubcarrier())
                        .withConjugatePilots(link.conjugatesPilots())
                        .withConjugateSamples(link.conjugatesSamples())
                        .withUnusedSubcarriers(subcarriers.unusedCount() == 0 ? new int[0] : new int[] {0})
                        .withNoiseVariance(link.noiseVariance().orElse(1)))
                .toList();
    }

    private Optional<String> repeatUntilCompiled() {
        Optional<String> warning = new JitWarmUp("estimator", stage.kernel().equals("scalar"), TIME_LIMIT_SECONDS)
                .repeat(this::playRound, FRESH_JVM.get() ? JitWarmUp.CLEAN_ROUNDS : 1);
        if (FRESH_JVM.getAndSet(false)) {
            JitWarmUp.settle(this::playRound, LEAST_SETTLING_NANOS, MOST_SETTLING_NANOS);
        }
        return warning;
    }

    private void playRound() {
        int rows = link.trainingLength();
        // Rounds take turns: one stream; two, which interleave in their workspace; and a worker with no time for early
        // work.
        int kind = rounds++ % 3;
        int streams = kind == 1 ? stage.exchanges.length : 1;
        for (int slot = 0; slot < blocks.length * rows; slot++) {
            // One slot is lost and one comes twice, so that the code for both is compiled too.
            int index = slot == rows ? slot - 1 : slot;
            for (int stream = 0; stream < streams; stream++) {
                stage.offer(stream, index, ++sent, blocks[index / rows], 2 * link.slotSize() * (index % rows));
                if (kind == 2) {
                    stage.doWork();
                } else {
                    work();
                }
            }
        }
        // A second of silence ends the stream, so that the next round may count from 0 again.
        sent += TimeUnit.SECONDS.toNanos(1);
        stage.silentUntil(sent);
        work();
    }

    private void work() {
        int work;
        do {
            work = stage.doWork() + queue.doWork();
            idle.idle(work);
        } while (work > 0);
    }
}
