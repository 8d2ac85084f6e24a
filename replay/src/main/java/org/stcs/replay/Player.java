package org.stcs.replay;

import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import org.stcs.receiver.jvm.AllocationMeter;
import org.stcs.replay.capture.Capture;

/**
 * Passes a capture's slots to a sink at the playback rate. Missing slots in a file still take up their time. Slots keep
 * their captured indices, because the link's slot offset is added later, during block assembly.
 */
public final class Player {
    private static final double NANOS_PER_SECOND = 1e9;
    private static final long LONGEST_SLEEP_NANOS = 5_000_000;

    private final Capture capture;
    private final Playback playback;
    private final boolean timed;
    private final double nanosPerSlot;
    private final AllocationMeter allocation = new AllocationMeter();
    private final float[] samples;
    private volatile double progress;
    private long played;
    private long startNanos;

    /** When the next slot is due, measured from the first slot played so that late wake-ups do not accumulate. */
    private double dueNanos;

    private long lastSlot;
    private long lastArrivalNanos;

    public Player(Capture capture, Playback playback) {
        this.capture = capture;
        this.playback = playback;
        timed = capture.isTimed();
        nanosPerSlot = NANOS_PER_SECOND / playback.slotsPerSecond();
        samples = new float[2 * capture.link().slotSize()];
    }

    /**
     * Plays to the end of the capture, or returns false if the sink stops it early. After a rewind, a further call
     * continues the same schedule.
     */
    public boolean play(SlotSink sink) throws IOException, InterruptedException {
        int trainingLength = capture.link().trainingLength();
        long slotOffset = capture.link().slotOffset();
        lastSlot = Long.MAX_VALUE;
        for (long slot = capture.next(samples); slot != Capture.END; slot = capture.next(samples)) {
            // Slots that the offset makes negative are treated as part of block 0, so that the sink can count them.
            if (!playback.includes(capture.stream(), Math.max(slot + slotOffset, 0) / trainingLength)) {
                continue;
            }
            schedule(slot);
            if (!playback.isFullSpeed() && !awaitDue(sink)) {
                return false;
            }
            sink.put(capture.stream(), slot, capture.arrivalNanos(), samples);
            if (++played % trainingLength == 0) {
                progress = capture.progress();
                if (!sink.wantsMore()) {
                    return false;
                }
                allocation.sample();
            }
        }
        sink.silentUntil(capture.arrivalNanos());
        return true;
    }

    private void schedule(long slot) {
        if (played == 0) {
            startNanos = System.nanoTime();
        } else if (playback.slotsPerSecond() == Playback.RECORDED) {
            dueNanos += (double) Math.max(capture.arrivalNanos() - lastArrivalNanos, 0);
        } else {
            // The users in a file are simultaneous, so a repeated slot index takes no time.
            dueNanos += nanosPerSlot * (double) (timed || slot < lastSlot ? 1 : slot - lastSlot);
        }
        lastSlot = slot;
        lastArrivalNanos = capture.arrivalNanos();
    }

    private boolean awaitDue(SlotSink sink) throws IOException, InterruptedException {
        long early;
        while ((early = (long) dueNanos - (System.nanoTime() - startNanos)) > 0) {
            if (early > LONGEST_SLEEP_NANOS) {
                if (!sink.wantsMore()) {
                    return false;
                }
                if (playback.slotsPerSecond() == Playback.RECORDED) {
                    sink.silentUntil(capture.arrivalNanos() - early);
                }
            }
            LockSupport.parkNanos(Math.min(early, LONGEST_SLEEP_NANOS));
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
        }
        return true;
    }

    public long slotsPlayed() {
        return played;
    }

    /** How long the slots played should have taken. Zero at full speed. */
    public double dueSeconds() {
        return dueNanos / NANOS_PER_SECOND;
    }

    /** The fraction played, from 0 to 1. Any thread may call this. */
    public double progress() {
        return progress;
    }

    /** Bytes allocated per block on the playing thread, excluding the first block. */
    public double allocatedBytesPerBlock() {
        return allocation.bytesPerInterval();
    }
}
