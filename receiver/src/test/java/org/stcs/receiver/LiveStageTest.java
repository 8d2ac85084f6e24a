package org.stcs.receiver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.agrona.concurrent.CachedNanoClock;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.stcs.estimator.ChannelEstimator;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;
import org.stcs.receiver.wire.NativeDatagram;

/** The live hot path, stepped by hand: overload, several streams, and a hostile wire. */
class LiveStageTest {
    private static final int ROWS = 32;
    private static final Link LINK = Link.seeded(64, 4, ROWS, 1);
    private static final EstimatorSettings SETTINGS = EstimatorSettings.defaults();
    private static final float[][] BLOCKS = WarmUpBlocks.observations(LINK, EstimatorSettings.defaults());

    private final CachedNanoClock clock = new CachedNanoClock();
    private final HotPath stage =
            new HotPath(LINK, SETTINGS, PipelineMode.live(AssemblyRules.network(LINK), 100), clock);
    private final List<Publication> published = new ArrayList<>();
    private final QueuedDelivery queue = new QueuedDelivery(stage, true, publication -> {
        Publication copy = new Publication(LINK);
        copy.copyFrom(publication);
        published.add(copy);
    });
    private long arrivalNanos;
    private long offered;

    LiveStageTest() {
        stage.addConsumer(queue);
    }

    private void offer(int stream, long index, float[] samples, int offset) {
        assertThat(stage.offer(stream, index, arrivalNanos += 1000, samples, offset))
                .isTrue();
        offered++;
    }

    private void offerBlocks(int stream, int from, int to) {
        for (int slot = ROWS * from; slot < ROWS * to; slot++) {
            offer(stream, slot, BLOCKS[slot / ROWS % 3], 8 * (slot % ROWS));
        }
    }

    private void work() {
        while (stage.doWork() + queue.doWork() > 0) {
            Thread.onSpinWait();
        }
    }

    private List<String> publishedBlocks() {
        return published.stream()
                .map(each -> each.stream() + "/" + each.estimate().block())
                .toList();
    }

    @Test
    void aShortStallIsCaughtUpWithNothingShed() {
        offerBlocks(0, 0, 10);
        clock.advance(100_000_000);
        work();
        assertThat(published).hasSize(10);
    }

    @Test
    void aLongStallSkipsToEachStreamsNewestBlockAndThenRecovers() {
        for (int block = 0; block < 10; block++) {
            offerBlocks(1, block, block + 1);
            offerBlocks(2, block, block + 1);
        }
        clock.advance(100_000_001);
        work();
        offerBlocks(1, 10, 13);
        work();
        assertThat(publishedBlocks()).containsExactly("1/9", "2/9", "1/10", "1/11", "1/12");
        assertThat(stage.counters.get(Counter.BLOCKS_SHED)).isEqualTo(18);
        assertThat(stage.counters.get(Counter.SLOTS_SHED)).isEqualTo(18 * ROWS);
    }

    @Test
    void aRingThatIsHalfFullShedsBeforeItOverflows() {
        offerBlocks(0, 0, 1000);
        work();
        assertThat(publishedBlocks()).containsExactly("0/999");
    }

    @Test
    void aFullQueueCostsItsConsumerAndNotThePipeline() {
        for (int block = 0; block < 300; block++) {
            offerBlocks(0, block, block + 1);
            while (stage.doWork() > 0) {
                Thread.onSpinWait();
            }
        }
        work();
        assertThat(stage.counters.get(Counter.BLOCKS)).isEqualTo(300);
        assertThat(queue.skipped()).isPositive().isEqualTo(300 - published.size());
    }

    @Tag("slow")
    @Test
    void interleavedStreamsEachGetTheBitsTheyWouldAloneAndReadersSeeBoth() {
        EstimateReader reader = new EstimateReader(LINK, stage.exchanges);
        for (int slot = 0; slot < 2 * ROWS; slot++) {
            offer(0, slot, BLOCKS[slot / ROWS], 8 * (slot % ROWS));
            offer(4, slot, BLOCKS[4 + slot / ROWS], 8 * (slot % ROWS));
        }
        work();
        for (int stream : new int[] {0, 4}) {
            ChannelEstimator alone = new ChannelEstimator(LINK, SETTINGS);
            Estimate expected = new Estimate(LINK);
            alone.estimate(0, BLOCKS[stream], expected);
            alone.estimate(1, BLOCKS[stream + 1], expected);
            assertThat(expected.warmStarted()).isTrue();
            assertThat(published.get(stream == 0 ? 2 : 3).estimate().channel()).isEqualTo(expected.channel());
        }
        assertThat(List.of(reader.poll().stream(), reader.poll().stream())).containsExactlyInAnyOrder(0L, 4L);
        assertThat(reader.poll()).isNull();
    }

    @Test
    void aStreamNeverInheritsTheWarmStateOfOneThatExpired() {
        offerBlocks(1, 0, 1);
        arrivalNanos += 20_000_000_000L;
        offerBlocks(2, 0, 1);
        work();
        assertThat(published.get(1).estimate().channel())
                .isEqualTo(published.get(0).estimate().channel());
    }

    @Tag("slow")
    @Test
    void afterAMillionFuzzedDatagramsTheSecondBlockIsAsGoodAsEver() {
        SplittableRandom random = new SplittableRandom(1);
        NativeDatagram datagram = new NativeDatagram();
        float[] samples = new float[8];
        for (int sent = 0; sent < 1_000_000; sent++) {
            int length = garble(datagram, sent, random);
            Counter fault = datagram.fault(length, 4);
            for (int slot = 0; fault == null && slot < datagram.count(); slot++) {
                datagram.readSlot(slot, samples);
                offer(datagram.stream(), datagram.firstSlot() + slot, samples, 0);
            }
            if (fault != null) {
                stage.counters.add(fault, 1);
            }
            work();
            published.clear();
        }
        offer(0, 1L << 61, samples, 0);
        offerBlocks(0, 0, 4);
        stage.endInput();
        work();

        Estimate clean = new Estimate(LINK);
        new ChannelEstimator(LINK, SETTINGS).estimate(1, BLOCKS[1], clean);
        Estimate second = published.get(publishedBlocks().lastIndexOf("0/1")).estimate();
        assertThat(publishedBlocks()).containsSubsequence("0/1", "0/2", "0/3");
        assertThat(second.rowsUsed()).isEqualTo(ROWS);
        assertThat(second.predictedNmseDb()).isLessThan(clean.predictedNmseDb() + 1);
        // Two causes belong to other formats.
        assertThat(Counters.MALFORMED)
                .filteredOn(cause -> cause != Counter.MALFORMED_HEADER && cause != Counter.MALFORMED_POSITION)
                .allMatch(cause -> stage.counters.get(cause) > 0);
        assertThat(Counters.SLOTS.stream()
                        .filter(counter -> counter != Counter.SLOTS_MISSING)
                        .mapToLong(stage.counters::get)
                        .sum())
                .isEqualTo(offered);
    }

    /** A sound datagram with a few bytes changed, and now and then another length. Returns the length. */
    private static int garble(NativeDatagram datagram, int index, SplittableRandom random) {
        datagram.begin(0, index, 4, random.nextBoolean());
        // One NaN is passed on, and a second one makes the datagram malformed.
        datagram.appendSlot(new float[] {index % 4 == 0 ? Float.NaN : 0.1f, 0.2f, 0.3f, 0.4f, 0.5f, 0.6f, 0.7f, 0.8f});
        int length = datagram.length();
        for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
            datagram.buffer().putByte(random.nextInt(length), (byte) random.nextInt(256));
        }
        return random.nextInt(10) == 0 ? random.nextInt(2 * length) : length;
    }
}
