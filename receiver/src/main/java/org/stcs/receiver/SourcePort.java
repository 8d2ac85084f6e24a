package org.stcs.receiver;

import org.stcs.annotation.Internal;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;
import org.stcs.receiver.jvm.Pinning;

/**
 * Where one source thread hands slots to a pipeline, with their streams and arrival times.
 *
 * @hidden
 */
@Internal
public final class SourcePort {
    private final HotPath estimation;
    private final StageThread[] workers;
    private final boolean live;
    private final FullRingWait waitForRoom;

    SourcePort(HotPath estimation, StageThread[] workers) {
        this.estimation = estimation;
        this.workers = workers;
        live = estimation.mode.live();
        waitForRoom = new FullRingWait(estimation.slots);
    }

    /**
     * If the ring is full, a live pipeline drops the slot and a lossless one waits.
     *
     * @param arrivalNanos from the start of the run, never going back, and the same for the slots of one datagram
     */
    public void put(int stream, long slot, long arrivalNanos, float[] samples, int offset) throws InterruptedException {
        put(stream, slot, arrivalNanos, samples, offset, Loss.NONE);
    }

    /** The same for the replay of a journal, which repeats the losses of the live run. */
    public void put(int stream, long slot, long arrivalNanos, float[] samples, int offset, Loss loss)
            throws InterruptedException {
        checkRunning();
        counters().add(Counter.SLOTS_RECEIVED, 1);
        if (loss == Loss.DROPPED) {
            counters().add(Counter.SLOTS_DROPPED, 1);
            return;
        }

        while (!estimation.offer(stream, slot, arrivalNanos, samples, offset, loss == Loss.SHED) && !live) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            waitForRoom.sleep();
            checkRunning();
        }
    }

    /** Call it before the first slot. */
    public void reportLossesTo(LossListener listener) {
        estimation.losses = listener;
    }

    /** Says how long the slots that are put from now on have already waited, as in a socket. That counts as latency. */
    public void waited(long nanos) {
        estimation.waited(nanos);
    }

    /** Promises that no slot with an earlier arrival time will follow, so that blocks and streams can time out. */
    public void silentUntil(long arrivalNanos) {
        estimation.silentUntil(arrivalNanos);
    }

    /** Pins the calling thread, if the source was given a CPU. Call it once all other threads have been started. */
    public Pinning pinSource() {
        return Pinning.to(estimation.mode.scheduling().cpu(workers.length));
    }

    /** Whether the source should poll instead of blocking. That needs a CPU of its own. */
    public boolean sourceSpins() {
        Scheduling scheduling = estimation.mode.scheduling();
        return scheduling.idle() == Scheduling.Idle.SPIN
                && scheduling.cpu(workers.length).isPresent();
    }

    public AssemblyRules rules() {
        return estimation.mode.rules();
    }

    /** The counters, so that a source can add its own counts. */
    public Counters counters() {
        return estimation.counters;
    }

    /** Throws if the pipeline has ended or failed. */
    public void checkRunning() {
        for (StageThread worker : workers) {
            if (worker.stage.isDone()) {
                worker.checkHealthy();
                throw Pipeline.ended();
            }
        }
    }
}
