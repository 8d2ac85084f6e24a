package org.stcs.receiver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.agrona.concurrent.CachedNanoClock;
import org.junit.jupiter.api.Test;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.counters.Counter;

/** However many workers there are, and however they are scheduled, a run gives what one worker gives. */
class WorkersTest {
    private static final Link LINK = Link.seeded(32, 2, 20, 1);
    private static final AssemblyRules RULES = new AssemblyRules(false, 4, 1, 3, 5);

    private record Arrival(int stream, long index, long nanos, float[] samples) {}

    /** More streams than places, with losses, repeats, wild indices and silences long enough to expire them. */
    private static List<Arrival> traffic(long seed) {
        Random random = new Random(seed);
        float[] block = WarmUpBlocks.observations(LINK, EstimatorSettings.defaults())[0];
        long[] next = new long[7];
        long nanos = 0;
        List<Arrival> arrivals = new ArrayList<>();
        for (int i = 0; i < 9000; i++) {
            int stream = (random.nextInt(5) + i / 3000) % next.length;
            next[stream] += random.nextInt(30) == 0 ? 2 * random.nextInt(2) : 1;
            nanos += random.nextInt(1000) == 0 ? random.nextInt(6_000_000) : 10_000;
            long index = random.nextInt(200) == 0 ? random.nextInt(1 << 30) : next[stream];
            int row = (int) (index % LINK.trainingLength());
            float[] samples = Arrays.copyOfRange(block, 4 * row, 4 * row + 4);
            samples[0] += 0.1f * random.nextFloat();
            arrivals.add(new Arrival(2 * stream, index, nanos, samples));
        }
        return arrivals;
    }

    private static String describe(Publication publication) {
        Estimate estimate = publication.estimate();
        return publication.stream() + "/" + estimate.block() + " " + estimate.warmStarted()
                + Arrays.hashCode(estimate.channel());
    }

    private static List<String> withCounts(List<String> estimates, PipelineReport report) {
        assertThat(report.count(Counter.BLOCKS_WARM)).isPositive();
        assertThat(report.count(Counter.STREAMS_EXPIRED)).isPositive();
        return Stream.concat(
                        estimates.stream(),
                        Stream.of(Counter.values())
                                .filter(counter -> counter != Counter.SLOTS_RECEIVED)
                                .map(counter -> counter + "=" + report.count(counter)))
                .toList();
    }

    /** Steps the source, the workers and the consumer in a random order. */
    private static List<String> stepped(long seed, int workers) {
        HotPath path = new HotPath(
                LINK,
                EstimatorSettings.defaults(),
                PipelineMode.lossless(RULES).withWorkers(workers),
                new CachedNanoClock());
        List<String> estimates = new ArrayList<>();
        QueuedDelivery queue = new QueuedDelivery(path, true, publication -> estimates.add(describe(publication)));
        path.addConsumer(queue);
        Random schedule = new Random(seed + workers);
        for (Arrival arrival : traffic(seed)) {
            path.silentUntil(arrival.nanos());
            do {
                path.workers[schedule.nextInt(workers)].doWork();
                queue.doWork();
            } while (schedule.nextInt(3) == 0
                    || !path.offer(arrival.stream(), arrival.index(), arrival.nanos(), arrival.samples(), 0));
        }
        path.endInput();
        while (path.settledBlocks() < Long.MAX_VALUE || queue.doWork() > 0) {
            Stream.of(path.workers).filter(worker -> !worker.isDone()).forEach(Stage::doWork);
        }
        return withCounts(estimates, path.report());
    }

    @Property(tries = 12, seed = "1")
    void estimatesTheirOrderAndTheCountsAreThoseOfOneWorker(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 5) int workers) {
        assertThat(stepped(seed, workers)).hasSizeGreaterThan(200).isEqualTo(stepped(seed, 1));
    }

    @Test
    void andSoOnRealThreads() throws InterruptedException {
        List<String> estimates = new ArrayList<>();
        try (Pipeline pipeline = new Pipeline(
                LINK, EstimatorSettings.defaults(), PipelineMode.lossless(RULES).withWorkers(3))) {
            pipeline.attachQueued(publication -> estimates.add(describe(publication)));
            for (Arrival arrival : traffic(9)) {
                pipeline.port().put(arrival.stream(), arrival.index(), arrival.nanos(), arrival.samples(), 0);
            }
            assertThat(withCounts(estimates, pipeline.finish())).isEqualTo(stepped(9, 1));
        }
    }
}
