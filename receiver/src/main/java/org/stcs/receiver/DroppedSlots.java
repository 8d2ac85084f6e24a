package org.stcs.receiver;

/** Gathers slots that were dropped one after another into one report. Only the source's thread uses it. */
final class DroppedSlots {
    private int stream;
    private long slot;
    private long arrivalNanos;
    private long count;

    void add(int droppedStream, long droppedSlot, long arrival) {
        if (count++ == 0) {
            stream = droppedStream;
            slot = droppedSlot;
            arrivalNanos = arrival;
        }
    }

    /** Call it when a slot enters the ring, and at the end. */
    void report(LossListener listener) {
        if (count > 0) {
            listener.onLoss(Loss.DROPPED, stream, slot, arrivalNanos, count);
            count = 0;
        }
    }
}
