package org.stcs.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.ChannelEstimator;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.counters.Counter;

/** The pipeline on real threads. */
class PipelineTest {
    private static final Link LINK = Link.seeded(32, 4, 12, 1);
    private static final EstimatorSettings SETTINGS = EstimatorSettings.defaults();
    private static final PipelineMode MODE = PipelineMode.lossless(AssemblyRules.ORDERED);
    private static final float[][] BLOCKS = WarmUpBlocks.observations(LINK, EstimatorSettings.defaults());

    private final Pipeline pipeline = new Pipeline(LINK, SETTINGS, MODE);

    @AfterEach
    void stop() {
        pipeline.close();
    }

    private static void feed(Pipeline target, int firstBlock, int endBlock) throws InterruptedException {
        for (int slot = 12 * firstBlock; slot < 12 * endBlock; slot++) {
            target.put(slot, BLOCKS[slot / 12 % BLOCKS.length], 8 * (slot % 12));
        }
    }

    @Test
    void aQueuedConsumerGetsTheEstimatorsOwnBitsForEveryBlockEvenIfItStalls() throws InterruptedException {
        List<float[]> delivered = new ArrayList<>();
        pipeline.attachQueued(publication -> {
            // Holds the first estimate until the queue behind it is full.
            Await.until("a full queue", () -> pipeline.count(Counter.BLOCKS) >= 256);
            delivered.add(publication.estimate().channel().clone());
        });
        feed(pipeline, 0, 300);
        pipeline.finish();

        ChannelEstimator estimator = new ChannelEstimator(LINK, SETTINGS);
        Estimate expected = new Estimate(LINK);
        assertThat(delivered).hasSize(300);
        for (int block = 0; block < 300; block++) {
            estimator.estimate(block, BLOCKS[block % BLOCKS.length], expected);
            assertThat(delivered.get(block)).isEqualTo(expected.channel());
        }
    }

    @ParameterizedTest
    @CsvSource({"1, stcs-estimator", "2, stcs-consumer"})
    void aDirectConsumerRunsOnTheWorkerIfThereIsOnlyOne(int workers, String thread) throws InterruptedException {
        List<String> calls = new ArrayList<>();
        PipelineMode mode =
                PipelineMode.lossless(AssemblyRules.ORDERED.withMaxStreams(2)).withWorkers(workers);
        try (Pipeline direct = new Pipeline(LINK, SETTINGS, mode)) {
            direct.attachDirect(publication -> calls.add(publication.estimate().block() + " "
                    + Thread.currentThread().getName()));
            feed(direct, 0, 2);
            direct.finish();
        }
        assertThat(calls).containsExactly("0 " + thread, "1 " + thread);
    }

    @Tag("slow")
    @Test
    void consumersThatBlockThrowOrOverwriteAffectNobodyElse() throws InterruptedException {
        CountDownLatch asleep = new CountDownLatch(1);
        CountDownLatch interrupted = new CountDownLatch(1);
        Subscription sleeper = pipeline.attach(publication -> {
            asleep.countDown();
            try {
                new CountDownLatch(1).await();
            } finally {
                interrupted.countDown();
            }
        });
        Subscription thrower = pipeline.attachQueued(publication -> {
            publication.estimate().channel()[0] = Float.NaN;
            Thread.currentThread().interrupt();
            throw new AssertionError("block " + publication.estimate().block());
        });
        AtomicLong newest = new AtomicLong();
        Subscription healthy = pipeline.attach(publication -> {
            assertThat(publication.estimate().channel()[0]).isFinite();
            newest.set(publication.estimate().block());
        });
        feed(pipeline, 0, 1);
        asleep.await();
        feed(pipeline, 1, 200);
        Await.until("the last block at the healthy consumer", () -> newest.get() == 199);

        assertThat(pipeline.finish().count(Counter.BLOCKS)).isEqualTo(200);
        interrupted.await();
        assertThat(healthy.failures()).isZero();
        assertThat(healthy.delivered() + healthy.skipped()).isEqualTo(200);
        assertThat(sleeper.delivered()).isLessThanOrEqualTo(1);
        assertThat(thrower.failures()).isEqualTo(200);
        assertThat(thrower.firstFailure().orElseThrow()).hasMessage("block 0");
    }

    @Tag("slow")
    @Test
    void oneBlockAndAnImmediateFinishAlwaysYieldsItsEstimate() throws InterruptedException {
        for (int run = 0; run < 300; run++) {
            try (Pipeline brief = new Pipeline(LINK, SETTINGS, MODE)) {
                Subscription latest = brief.attach(publication -> {});
                Subscription queued = brief.attachQueued(publication -> {});
                feed(brief, 0, 1);
                brief.finish();
                assertThat(List.of(latest.delivered(), queued.delivered())).containsOnly(1L);
                assertThat(brief.newReader().poll().estimate().rowsUsed()).isEqualTo(12);
            }
        }
    }

    @Tag("slow")
    @Test
    void aDetachedQueueNoLongerHoldsThePipelineBack() throws InterruptedException {
        Subscription subscription = pipeline.attachQueued(publication -> {});
        subscription.close();
        feed(pipeline, 0, 400);
        assertThat(pipeline.finish().count(Counter.BLOCKS)).isEqualTo(400);
        assertThat(subscription.delivered()).isLessThanOrEqualTo(1);
    }

    @Test
    void refusesMisuse() throws InterruptedException {
        assertThatIllegalArgumentException().isThrownBy(() -> pipeline.put(-1, BLOCKS[0], 0));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> pipeline.put(0, new float[7], 0));
        assertThat(pipeline.finish().count(Counter.SLOTS_RECEIVED)).isZero();
        assertThatIllegalStateException().isThrownBy(() -> pipeline.put(0, BLOCKS[0], 0));
        assertThatIllegalStateException().isThrownBy(() -> pipeline.attach(publication -> {}));
    }

    @Test
    void aStageThatThrowsStopsAndSaysWhy() throws InterruptedException {
        Stage broken = new Stage(Idling.CONSUMER_SLEEP_NANOS) {
            @Override
            int step() {
                throw new OutOfMemoryError("on purpose");
            }

            @Override
            public String roleName() {
                return "broken";
            }
        };
        StageThread thread = StageThread.start(broken, broken.sleeper);
        thread.join();
        assertThat(broken.isDone()).isTrue();
        assertThatIllegalStateException().isThrownBy(thread::checkHealthy).withMessageContaining("on purpose");
    }
}
