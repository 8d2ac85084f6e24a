package org.stcs.receiver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.agrona.concurrent.CachedNanoClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;
import org.stcs.estimator.channel.ChannelModel;
import org.stcs.estimator.channel.ChannelModels;
import org.stcs.receiver.assembly.AssemblyRules;

/** Early work changes no bit, whatever the network does. The hot path is stepped by hand. */
class EarlyWorkTest {
    private static final int ROWS = 64;
    private static final Link LINK = Link.seeded(128, 16, ROWS, 1);
    private static final int STREAMS = 3;
    private static final int BLOCKS = 10;
    private static final AssemblyRules RULES = new AssemblyRules(false, 16, 1000, 1000, STREAMS);
    private static final float[][][] OBSERVATIONS =
            IntStream.range(0, STREAMS).mapToObj(EarlyWorkTest::user).toArray(float[][][]::new);

    private record Arrival(int stream, int slot) {}

    /** A pipeline without threads, with what it has published and how many blocks it has prepared. */
    private static final class Stepped implements Probe {
        final CachedNanoClock clock = new CachedNanoClock();
        final List<String> estimates = new ArrayList<>();
        final HotPath path;
        final QueuedDelivery queue;
        int prepared;
        long arrivalNanos;

        Stepped(String algorithm, PipelineMode mode) {
            path = new HotPath(
                    LINK, EstimatorSettings.defaults().withAlgorithm(algorithm), mode.withProbes(() -> this), clock);
            queue = new QueuedDelivery(path, true, publication -> {
                Estimate estimate = publication.estimate();
                estimates.add(publication.stream() + "/" + estimate.block() + " " + estimate.rowsUsed() + " "
                        + estimate.predictedNmseDb() + " " + Arrays.hashCode(estimate.channel()));
            });
            path.addConsumer(queue);
        }

        @Override
        public void prepared() {
            prepared++;
        }

        void offer(Arrival arrival) {
            float[] block = OBSERVATIONS[arrival.stream()][arrival.slot() / ROWS];
            assertThat(path.offer(
                            arrival.stream(),
                            arrival.slot(),
                            ++arrivalNanos,
                            block,
                            2 * LINK.slotSize() * (arrival.slot() % ROWS)))
                    .isTrue();
        }

        void workUntilIdle() {
            int work;
            do {
                work = path.doWork() + queue.doWork();
            } while (work > 0);
        }

        /** The workers catch up after so many slots. */
        Stepped play(List<Arrival> arrivals, int slotsAtOnce) {
            for (int i = 0; i < arrivals.size(); i++) {
                offer(arrivals.get(i));
                if ((i + 1) % slotsAtOnce == 0) {
                    workUntilIdle();
                }
            }
            return this;
        }

        List<String> finish() {
            path.endInput();
            workUntilIdle();
            workUntilIdle();
            return estimates;
        }
    }

    private static float[][] user(int seed) {
        Random random = new Random(seed);
        ChannelModel user = ChannelModels.named("multipath").moving(LINK, 3).create(random);
        Pilots pilots = new Pilots(LINK);
        float[][] blocks = new float[BLOCKS][];
        for (int block = 0; block < BLOCKS; block++) {
            blocks[block] = user.next().observe(pilots, block);
            for (int at = 0; at < blocks[block].length; at++) {
                blocks[block][at] += (float) (0.2 * random.nextGaussian());
            }
        }
        return blocks;
    }

    private static List<Arrival> inOrder(int streams, int fromSlot, int toSlot) {
        return IntStream.range(streams * fromSlot, streams * toSlot)
                .mapToObj(at -> new Arrival(at % streams, at / streams))
                .toList();
    }

    /** Stream 0 loses a leading row and stream 1 a last one, and one slot in eight is overtaken. */
    private static List<Arrival> faulty() {
        List<Arrival> arrivals = new ArrayList<>(inOrder(STREAMS, 0, BLOCKS * ROWS));
        arrivals.removeAll(List.of(new Arrival(0, 6 * ROWS + 3), new Arrival(1, 8 * ROWS - 1)));
        Random random = new Random(1);
        for (int at = STREAMS; at < arrivals.size() - 30; at += 8) {
            Collections.swap(arrivals, at, at + random.nextInt(30));
        }
        return arrivals;
    }

    @ParameterizedTest
    @ValueSource(strings = {"stcs-ds", "stcs-plus"})
    void theBitsAreThoseOfWholeBlocksUnderReorderingAndLoss(String algorithm) {
        PipelineMode live = PipelineMode.live(RULES, 100);
        Stepped whole = new Stepped(algorithm, PipelineMode.lossless(RULES).withEarlyWork(false)).play(faulty(), 100);
        assertThat(whole.finish()).hasSize(STREAMS * BLOCKS);
        assertThat(whole.prepared).isZero();

        Stepped paced = new Stepped(algorithm, live).play(faulty(), 1);
        assertThat(paced.finish()).isEqualTo(whole.estimates);
        assertThat(paced.prepared).isBetween(STREAMS * BLOCKS / 2, STREAMS * BLOCKS - 1);

        Stepped inBursts = new Stepped(algorithm, live.withWorkers(2)).play(faulty(), 37);
        assertThat(inBursts.finish()).isEqualTo(whole.estimates);
        assertThat(inBursts.prepared).isPositive().isLessThan(paced.prepared);
    }

    @Test
    void aPreparedBlockIsEstimatedThoughTheStaleOnesAfterItAreShed() {
        Stepped run = new Stepped("stcs-ds", PipelineMode.live(RULES, 100)).play(inOrder(1, 0, 2 * ROWS - 1), 1);
        assertThat(run.prepared).isEqualTo(2);
        inOrder(1, 2 * ROWS - 1, 6 * ROWS).forEach(run::offer);
        run.clock.update(TimeUnit.SECONDS.toNanos(1));
        run.workUntilIdle();
        assertThat(run.estimates).map(line -> line.substring(0, 3)).containsExactly("0/0", "0/1", "0/5");
    }

    @Test
    void aNewStreamInAnOldPlaceStartsCold() {
        Stepped run = new Stepped("stcs-ds", PipelineMode.live(RULES, 100)).play(inOrder(1, 0, 3 * ROWS), 1);
        run.arrivalNanos += TimeUnit.SECONDS.toNanos(2);
        List<String> estimates = run.play(inOrder(1, 0, 3 * ROWS), 1).finish();
        assertThat(run.prepared).isEqualTo(6);
        assertThat(estimates.subList(3, 6)).isEqualTo(estimates.subList(0, 3));
    }
}
