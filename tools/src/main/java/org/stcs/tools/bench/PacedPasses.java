package org.stcs.tools.bench;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.HdrHistogram.Histogram;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.PipelineMode;
import org.stcs.receiver.Publication;
import org.stcs.tools.timing.MeasurementWindow;
import org.stcs.tools.timing.Pacer;
import org.stcs.tools.timing.Times;

/** Plays a scenario into live pipelines at 14,000 slots a second, and sleeps between slots as a socket's thread does. */
final class PacedPasses {
    /** The warm-up is that of a measurement of at most this length, so it looks at the compiler about once a pass. */
    private static final long WARM_UP_WINDOW_NANOS = 1_000_000_000;

    /** One way to run a pipeline and take its estimates. */
    record PipelineSetup(PipelineMode mode, Consumer<Pipeline> attach) {}

    /** Holds how late the sender woke from each sleep. */
    final Histogram jitter = Times.newHistogram();

    private final Pacer pacer = new Pacer(System::nanoTime, this::recordJitter);
    private final Scenario scenario;
    private final FftUnit unit;
    private volatile boolean counting;
    private int user;

    PacedPasses(Scenario scenario, FftUnit unit) {
        this.scenario = scenario;
        this.unit = unit;
    }

    /**
     * Records a time, except in the warm-up and in the first blocks of a pass. Each histogram must have only one
     * writer.
     */
    void record(Histogram times, Publication publication, long nanos) {
        if (counting && publication.estimate().block() >= scenario.settlingBlocks()) {
            Times.record(times, nanos);
        }
    }

    /** The setups alternate, a pass at a time, and each gets about {@code nanos}. */
    void run(List<PipelineSetup> setups, long nanos) throws InterruptedException {
        // The pipeline's own warm-up takes seconds, which is out of proportion to a very short measurement.
        if (nanos >= MeasurementWindow.SHORT_NANOS) {
            warmUp(setups.get(0), Math.min(nanos, WARM_UP_WINDOW_NANOS));
        }
        counting = true;
        long endNanos = System.nanoTime() + nanos * setups.size();
        do {
            for (PipelineSetup setup : setups) {
                pass(setup, false);
                unit.sample();
            }
            user++;
        } while (System.nanoTime() < endNanos);
    }

    private void warmUp(PipelineSetup setup, long nanos) throws InterruptedException {
        counting = false;
        pass(setup, true);
        for (MeasurementWindow window = new MeasurementWindow(nanos); !window.isWarmedUp(); ) {
            pass(setup, false);
        }
    }

    private void pass(PipelineSetup setup, boolean warmsUp) throws InterruptedException {
        int rows = scenario.link().trainingLength();
        double slotNanos = 1e9 / Scenario.SLOTS_PER_SECOND;
        try (Pipeline pipeline = Pipeline.start(
                scenario.link(), scenario.settings(), setup.mode().withWarmUp(warmsUp))) {
            setup.attach().accept(pipeline);
            long startNanos = System.nanoTime();
            for (int slot = 0; slot < scenario.blocks() * rows; slot++) {
                int lastSlot = (slot / rows + 1) * rows - 1;
                pacer.await(
                        startNanos + (long) (slot * slotNanos),
                        startNanos + (long) (lastSlot * slotNanos) - Pacer.SPIN_NANOS);
                float[] block = scenario.workload().block(user, slot / rows);
                pipeline.port()
                        .put(
                                0,
                                slot,
                                System.nanoTime() - startNanos,
                                block,
                                2 * scenario.link().slotSize() * (slot % rows));
            }
            // Wait for one more block's time, so that the last block is timed in a running pipeline like the others.
            LockSupport.parkNanos((long) (rows * slotNanos));
            pipeline.finish();
        }
    }

    private void recordJitter(long lateNanos) {
        if (counting) {
            Times.record(jitter, lateNanos);
        }
    }
}
