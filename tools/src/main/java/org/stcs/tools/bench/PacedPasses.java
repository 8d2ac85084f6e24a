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

/** Plays a scene into live pipelines at 14,000 slots a second, and sleeps between slots as a socket's thread does. */
final class PacedPasses {
    /** The warm-up is that of a measurement of at most this length, so it looks at the compiler about once a pass. */
    private static final long WARM_UP_WINDOW_NANOS = 1_000_000_000;

    /** One way to run a pipeline and take its estimates. */
    record Contender(PipelineMode mode, Consumer<Pipeline> attach) {}

    /** How late the sender woke from each sleep. */
    final Histogram jitter = Times.newHistogram();

    private final Pacer pacer = new Pacer(System::nanoTime, this::recordJitter);
    private final Scene scene;
    private final FftUnit unit;
    private volatile boolean counting;
    private int user;

    PacedPasses(Scene scene, FftUnit unit) {
        this.scene = scene;
        this.unit = unit;
    }

    /** Records a time, unless its block is of the warm-up or of a pass's start. One thread for each histogram may call it. */
    void record(Histogram times, Publication publication, long nanos) {
        if (counting && publication.estimate().block() >= scene.settlingBlocks()) {
            Times.record(times, nanos);
        }
    }

    /** The contenders take turns, a pass at a time, and each gets about {@code nanos}. */
    void run(List<Contender> contenders, long nanos) throws InterruptedException {
        // The pipeline's own warm-up takes seconds, which is out of proportion to a very short measurement.
        if (nanos >= MeasurementWindow.SHORT_NANOS) {
            warmUp(contenders.get(0), Math.min(nanos, WARM_UP_WINDOW_NANOS));
        }
        counting = true;
        long endNanos = System.nanoTime() + nanos * contenders.size();
        do {
            for (Contender contender : contenders) {
                pass(contender, false);
                unit.sample();
            }
            user++;
        } while (System.nanoTime() < endNanos);
    }

    private void warmUp(Contender contender, long nanos) throws InterruptedException {
        counting = false;
        pass(contender, true);
        for (MeasurementWindow window = new MeasurementWindow(nanos); !window.isWarmedUp(); ) {
            pass(contender, false);
        }
    }

    private void pass(Contender contender, boolean warmsUp) throws InterruptedException {
        int rows = scene.link().trainingLength();
        double slotNanos = 1e9 / Scene.SLOTS_PER_SECOND;
        try (Pipeline pipeline =
                Pipeline.start(scene.link(), scene.settings(), contender.mode().withWarmUp(warmsUp))) {
            contender.attach().accept(pipeline);
            long startNanos = System.nanoTime();
            for (int slot = 0; slot < scene.blocks() * rows; slot++) {
                int lastSlot = (slot / rows + 1) * rows - 1;
                pacer.await(
                        startNanos + (long) (slot * slotNanos),
                        startNanos + (long) (lastSlot * slotNanos) - Pacer.SPIN_NANOS);
                float[] block = scene.workload().block(user, slot / rows);
                pipeline.port()
                        .put(
                                0,
                                slot,
                                System.nanoTime() - startNanos,
                                block,
                                2 * scene.link().slotSize() * (slot % rows));
            }
            // The last block is to be handed over like the others, and not by a pipeline that is ending.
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
