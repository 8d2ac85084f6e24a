package org.stcs.tools.bench;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.ChannelEstimator;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.receiver.EstimateConsumer;
import org.stcs.receiver.EstimateReader;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.Publication;
import org.stcs.tools.timing.MeasurementWindow;
import org.stcs.tools.timing.Times;

/**
 * Times from an estimate's publication until a consumer holds it. Attached consumers are timed on a paced stream. A
 * reader that spins also sends the slots, so that two cores are enough. The peer is the conventional design: a blocking
 * queue and a copy.
 */
final class HandoffBench {
    private HandoffBench() {}

    static List<Figure> run(long nanos) throws IOException, InterruptedException {
        Cell cell = new Cell(1);
        try (FftUnit unit = new FftUnit()) {
            Scenario scenario = Scenario.walking(nanos);
            PacedPasses passes = new PacedPasses(scenario, unit);
            Histogram newest = Times.newHistogram();
            Histogram queued = Times.newHistogram();
            passes.run(
                    List.of(
                            new PacedPasses.PipelineSetup(
                                    scenario.live(1), pipeline -> pipeline.attach(timing(passes, newest))),
                            new PacedPasses.PipelineSetup(
                                    scenario.live(1), pipeline -> pipeline.attachQueued(timing(passes, queued)))),
                    nanos);
            return unit.express(
                    "handoff",
                    List.of(
                            Figure.ofTimes("handoff, attached", newest),
                            Figure.ofTimes("handoff, attached with a queue", queued),
                            Figure.ofTimes("handoff, borrowed", lockFree(cell, EstimateReader::borrow, nanos)),
                            Figure.ofTimes("handoff, copied", lockFree(cell, EstimateReader::poll, nanos)),
                            Figure.ofTimes("handoff peer: blocking queue", blockingQueue(cell, nanos)),
                            Figure.ofTimes("handoff peer: jitter", passes.jitter)));
        }
    }

    private static EstimateConsumer timing(PacedPasses passes, Histogram times) {
        return publication -> passes.record(times, publication, System.nanoTime() - publication.publishedNanos());
    }

    private static Histogram lockFree(Cell cell, Function<EstimateReader, @Nullable Publication> fetch, long nanos)
            throws InterruptedException {
        Histogram times = Times.newHistogram();
        try (Pipeline pipeline = cell.newPipeline(1)) {
            EstimateReader reader = pipeline.newReader();
            MeasurementWindow window = new MeasurementWindow(nanos);
            for (long block = 0; window.isOpen(); block++) {
                cell.put(pipeline, block);
                Publication newest;
                while ((newest = fetch.apply(reader)) == null && window.isOpen()) {
                    Thread.onSpinWait();
                }
                long nowNanos = System.nanoTime();
                if (newest != null && window.isWarmedUp()) {
                    Times.record(times, nowNanos - newest.publishedNanos());
                }
            }
        }
        return times;
    }

    private static Histogram blockingQueue(Cell cell, long nanos) throws InterruptedException {
        Histogram times = Times.newHistogram();
        BlockingQueue<Publication> full = new ArrayBlockingQueue<>(1);
        BlockingQueue<Publication> empty = new ArrayBlockingQueue<>(1, false, List.of(Publication.create(Cell.LINK)));
        ExecutorService producer = Executors.newSingleThreadExecutor();
        Future<?> producing = producer.submit(() -> {
            ChannelEstimator estimator = new ChannelEstimator(Cell.LINK, EstimatorSettings.defaults());
            for (long block = 0; ; block++) {
                Publication publication = empty.take();
                estimator.estimate(block, cell.block(0, block), publication.estimate());
                publication.stamp(0, 0, System.nanoTime());
                full.put(publication);
            }
        });
        Publication copy = Publication.create(Cell.LINK);
        try {
            for (MeasurementWindow window = new MeasurementWindow(nanos); window.isOpen(); ) {
                Publication newest = full.take();
                copy.copyFrom(newest);
                long nowNanos = System.nanoTime();
                if (window.isWarmedUp()) {
                    Times.record(times, nowNanos - copy.publishedNanos());
                }
                empty.put(newest);
            }
        } finally {
            producing.cancel(true);
            producer.shutdown();
        }
        return times;
    }
}
