package org.stcs.tools.profile;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.stcs.tools.timing.Pacer;
import org.stcs.tools.workload.Workload;

/**
 * Sends each slot when it is due. A slow pipeline does not move the schedule, and slots that are late go out at once.
 */
final class Sender {
    /** This long after the last slot was due, the blocks that are still unsent are given up. */
    private static final long OVERTIME_NANOS = TimeUnit.SECONDS.toNanos(2);

    /** Takes a slot of R P complex values. */
    interface Transport {
        void put(int stream, long slot, float[] samples) throws IOException, InterruptedException;
    }

    private final Workload workload;
    private final TimeRecorder recorder;
    private final Schedule schedule;
    private final BooleanSupplier stopped;
    private final float[] samples;
    private final long spinNanos;
    private final Pacer pacer;

    Sender(Workload workload, TimeRecorder recorder, BooleanSupplier stopped) {
        this.workload = workload;
        this.recorder = recorder;
        this.stopped = stopped;
        pacer = new Pacer(recorder::now, lateNanos -> {});
        schedule = recorder.timeline.schedule;
        samples = new float[2 * workload.link().slotSize()];
        spinNanos = Math.min(Pacer.SPIN_NANOS, schedule.blockDue(0) / 8);
    }

    /** Returns how many steps were due. That is all of them, sent or not, unless the run was stopped. */
    int send(Transport transport) throws IOException, InterruptedException {
        long limit = schedule.blockDue(schedule.steps() - 1) + OVERTIME_NANOS;
        for (int step = 0;
                step < schedule.steps() && recorder.now() - recorder.stallInjector.pausedNanos() < limit;
                step++) {
            if (stopped.getAsBoolean()) {
                return step;
            }
            for (int row = 0; row < schedule.trainingLength(); row++) {
                sendRow(transport, step, row);
            }
        }
        return schedule.steps();
    }

    private void sendRow(Transport transport, int step, int row) throws IOException, InterruptedException {
        long slot = schedule.slot(step, row);
        pacer.await(schedule.slotDue(slot), schedule.blockDue(step) - spinNanos);
        for (int stream = 0; stream < schedule.streams(); stream++) {
            System.arraycopy(workload.block(stream, step), row * samples.length, samples, 0, samples.length);
            if (row == schedule.trainingLength() - 1) {
                recorder.leave(recorder.timeline.row(stream, step), Stage.SENDER);
            }
            transport.put(stream, slot, samples);
        }
    }
}
