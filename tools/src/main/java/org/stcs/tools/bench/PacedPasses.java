package org.stcs.tools.bench;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.HdrHistogram.Histogram;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.PipelineMode;
import org.stcs.receiver.Publication;

/** Plays a scene into live pipelines at 14,000 slots a second, and sleeps between slots as a socket's thread does. */
final class PacedPasses {
    /** A sleep ends about this much too late, so a block's last slot is awaited by spinning. */
    private static final long SPIN_NANOS = 100_000;

    private static final int MAX_WARM_UP_PASSES = 8;
    private static final long QUIET_COMPILER_MILLIS = 50;

    /** One way to run a pipeline and take its estimates. */
    record Contender(PipelineMode mode, Consumer<Pipeline> attach) {}

    /** How late the sender woke from each sleep. */
    final Histogram jitter = Figure.newHistogram();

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
            times.recordValue(Math.max(nanos, 0));
        }
    }

    /** The contenders take turns, a pass at a time, and each gets about {@code nanos}. */
    void run(List<Contender> contenders, long nanos) throws InterruptedException {
        // The pipeline's own warm-up takes seconds, which is out of proportion to a very short measurement.
        if (nanos >= Period.SHORT_NANOS) {
            warmUp(contenders.get(0));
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

    /** Until the JIT compiler has let go of its core. */
    private void warmUp(Contender contender) throws InterruptedException {
        counting = false;
        long compilingMillis = Long.MAX_VALUE;
        for (int passes = 0; passes < MAX_WARM_UP_PASSES && compilingMillis > QUIET_COMPILER_MILLIS; passes++) {
            long before = Period.compilingMillis();
            pass(contender, passes == 0);
            compilingMillis = Period.compilingMillis() - before;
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
                await(startNanos + (long) (slot * slotNanos), startNanos + (long) (lastSlot * slotNanos) - SPIN_NANOS);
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

    private void await(long dueNanos, long spinFromNanos) {
        long wakeNanos = Math.min(dueNanos, spinFromNanos);
        for (long now = System.nanoTime(); now < dueNanos; now = System.nanoTime()) {
            if (now < wakeNanos) {
                LockSupport.parkNanos(wakeNanos - now);
                if (counting) {
                    jitter.recordValue(Math.max(System.nanoTime() - wakeNanos, 0));
                }
            } else {
                Thread.onSpinWait();
            }
        }
    }
}
