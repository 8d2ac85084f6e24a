package org.stcs.replay;

import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.jvm.AllocationMeter;
import org.stcs.replay.capture.Capture;

/** The source of a replay: it hands a capture's slots to a pipeline, each when it is due. */
public final class Player {
    private static final double NANOS_PER_SECOND = 1e9;

    private final Capture capture;
    private final double nanosPerSlot;
    private final AllocationMeter allocation = new AllocationMeter();
    private volatile long position;

    /** An infinite rate is full speed. A gap in the capture takes the time that its slots would have taken. */
    public Player(Capture capture, double slotsPerSecond) {
        this.capture = capture;
        nanosPerSlot = NANOS_PER_SECOND / slotsPerSecond;
    }

    /** Plays to the end, unless {@code stop}, which is asked once a block, says otherwise. */
    public void play(Pipeline pipeline, BooleanSupplier stop) throws IOException, InterruptedException {
        int trainingLength = capture.link().trainingLength();
        float[] samples = new float[2 * capture.link().subcarriers()];
        long startNanos = System.nanoTime();
        long played = 0;
        for (long slot = capture.next(samples); slot != Capture.END; slot = capture.next(samples)) {
            if (nanosPerSlot > 0) {
                waitUntil(startNanos, (long) (slot * nanosPerSlot));
            }
            pipeline.put(slot, samples, 0);
            if (++played % trainingLength == 0) {
                position = slot + 1;
                if (stop.getAsBoolean()) {
                    return;
                }
                allocation.sample();
            }
        }
    }

    // Times count from the start, so that oversleeping is made up for and does not add up.
    private static void waitUntil(long startNanos, long dueAfterNanos) throws InterruptedException {
        long early;
        while ((early = dueAfterNanos - (System.nanoTime() - startNanos)) > 0) {
            LockSupport.parkNanos(early);
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
        }
    }

    /** From 0 to 1. Any thread may ask. */
    public double progress() {
        return (double) position / capture.slotSpan();
    }

    /** On the playing thread, from the end of the first block on. */
    public double allocatedBytesPerBlock() {
        return allocation.bytesPerInterval();
    }
}
