package org.stcs.receiver.wire.codec;

/** Where a decoder puts slots. Their arrival times never go back. */
@FunctionalInterface
public interface SlotHandler {
    /** P complex values lie from {@code offset} on, and are valid only during the call. */
    void onSlot(int stream, long slot, long arrivalNanos, float[] samples, int offset);
}
