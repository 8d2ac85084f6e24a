package org.stcs.receiver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.agrona.concurrent.CachedNanoClock;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.counters.Counter;

/** A live worker that is too slow, on a simulated clock: slots come at a fixed rate, and each estimate takes a fixed time. */
class OverloadTest {
    private static final int ROWS = 16;
    private static final Link SMALL = Link.seeded(16, 2, ROWS, 1);
    private static final EstimatorSettings SETTINGS =
            EstimatorSettings.defaults().withAlgorithm("ls");
    private static final long MILLI = 1_000_000;

    private final CachedNanoClock clock = new CachedNanoClock();
    private final Map<Long, Integer> estimates = new TreeMap<>();
    private final List<Long> blocks = new ArrayList<>();
    private final List<Long> ages = new ArrayList<>();

    private HotPath path;
    private QueuedDelivery queue;
    private float[] samples;

    private void start(Link link, int streams) {
        AssemblyRules rules = new AssemblyRules(false, 0, 60_000, 60_000, streams);
        path = new HotPath(link, SETTINGS, PipelineMode.live(rules, 100), clock);
        queue = new QueuedDelivery(path, true, publication -> {
            estimates.merge(publication.stream(), 1, Integer::sum);
            blocks.add(publication.estimate().block());
            ages.add(publication.publishedNanos() - publication.receivedNanos());
        });
        path.addConsumer(queue);
        samples = new float[2 * link.slotSize()];
        samples[0] = 1;
    }

    /** Works until that time, or until there is nothing to do. Returns when the worker is free again. */
    private long work(long freeNanos, long untilNanos, long estimateNanos) {
        long free = Math.max(freeNanos, clock.nanoTime());
        while (free <= untilNanos) {
            clock.update(free);
            long before = path.counters.get(Counter.BLOCKS);
            if (path.doWork() + queue.doWork() == 0) {
                break;
            }
            free += estimateNanos * (path.counters.get(Counter.BLOCKS) - before);
        }
        return free;
    }

    /** All streams send each slot at the same time, in the same order. */
    private void send(int streams, int blockCount, long periodNanos, long estimateNanos) {
        int rows = path.link.trainingLength();
        long free = 0;
        for (int slot = 0; slot < blockCount * rows; slot++) {
            long now = (slot + 1) * periodNanos / rows;
            free = work(free, now, estimateNanos);
            clock.update(now);
            for (int stream = 0; stream < streams; stream++) {
                path.offer(stream, slot, now + stream, samples, 0);
            }
        }
        path.endInput();
        work(free, Long.MAX_VALUE, estimateNanos);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"12, 40, 10", "12, 7, 2", "12, 200, 50", "3, 30, 30", "40, 50, 12", "12, 100, 9"})
    void streamsOnOneSlotClockShareTheWorkerAndKeepItBusy(int streams, long periodMillis, long estimateMillis) {
        start(SMALL, streams);
        send(streams, 300, periodMillis * MILLI, estimateMillis * MILLI);
        double mean = blocks.size() / (double) streams;
        assertThat(estimates).hasSize(streams);
        assertThat(estimates.values()).allSatisfy(count -> assertThat(count).isBetween((int) mean - 2, (int) mean + 2));
        assertThat((double) blocks.size()).isGreaterThan(0.7 * 300 * periodMillis / estimateMillis);
        Map<Long, Long> shed = path.report().blocksShedByStream();
        estimates.forEach(
                (stream, count) -> assertThat(shed.get(stream) + count).isEqualTo(300));
    }

    @Test
    void aStreamThatHasGoneCostsTheOthersOneBlockEach() {
        start(SMALL, 3);
        IntStream.range(0, 10 * ROWS)
                .forEach(slot -> IntStream.range(slot < ROWS ? 0 : 1, 3)
                        .forEach(stream -> path.offer(stream, slot, slot, samples, 0)));
        clock.update(200 * MILLI);
        work(0, Long.MAX_VALUE, 0);
        blocks.clear();
        for (int slot = 10 * ROWS; slot < 13 * ROWS; slot++) {
            path.offer(1, slot, slot, samples, 0);
            path.offer(2, slot, slot, samples, 0);
            work(0, Long.MAX_VALUE, 0);
        }
        assertThat(blocks).containsExactly(10L, 10L, 11L, 11L, 12L, 12L);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"1300", "4600"})
    void aBlockAsLargeAsTheRingIsShedOrEstimatedWhole(long estimateMillis) {
        start(Link.designed("2-bit", 2, 4096, 1024, 1), 1);
        send(1, 8, 1000 * MILLI, estimateMillis * MILLI);
        assertThat(path.counters.get(Counter.SLOTS_DROPPED)).isPositive();
        assertThat(path.counters.get(Counter.BLOCKS_SHED)).isPositive();
        assertThat(path.counters.get(Counter.BLOCKS_PARTIAL)).isZero();
        assertThat(blocks).hasSizeGreaterThan(1);
        // The last one is estimated however old it is, since nothing newer will come.
        assertThat(ages.subList(0, ages.size() - 1)).allMatch(age -> age <= 300 * MILLI);
    }

    @Test
    void blocksThatWaitedInTheSocketAreShedUpToTheNewestWhichShowsItsAge() {
        start(SMALL, 1);
        clock.update(12_000 * MILLI);
        for (int slot = 0; slot < 20 * ROWS; slot++) {
            path.waited(11_000 * MILLI);
            path.offer(0, slot, slot, samples, 0);
            work(0, Long.MAX_VALUE, 0);
        }
        path.silentUntil(20 * ROWS);
        work(0, Long.MAX_VALUE, 0);
        assertThat(blocks).containsExactly(19L);
        assertThat(ages).containsExactly(11_000 * MILLI);
    }

    @Test
    void aSourceThatNeverCatchesUpStillGetsEstimates() {
        start(SMALL, 1);
        path.waited(500 * MILLI);
        send(1, 50, 10 * MILLI, MILLI);
        assertThat(blocks).hasSizeBetween(40, 45);
    }
}
