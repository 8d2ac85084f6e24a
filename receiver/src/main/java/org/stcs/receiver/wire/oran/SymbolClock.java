package org.stcs.receiver.wire.oran;

/** Counts symbols on through the wrap of the frame number, which comes every 2.56 s. */
final class SymbolClock {
    private static final int SUBFRAMES = OranMessage.FRAMES * OranMessage.SUBFRAMES;
    private static final long SUBFRAME_NANOS = 1_000_000;

    /** After this much silence, the frame number must have kept time for the stream to be the same one. */
    private static final long SILENCE_NANOS = 500_000_000;

    private static final int TOLERANCE_SUBFRAMES = 20;

    /** The count follows a longer step only once a second packet has confirmed it. */
    private static final int NEAR_SUBFRAMES = SUBFRAMES / 8;

    private int numerology;
    private long steadySubframe;
    private long lastSubframe;
    private long lastNanos;

    void start(int newNumerology, long subframe) {
        numerology = newNumerology;
        steadySubframe = subframe;
        lastSubframe = subframe;
    }

    /** Returns false if this message, after a silence, belongs to a sender that has started again. */
    boolean keepsTime(OranMessage message, long arrivalNanos) {
        long silence = arrivalNanos - lastNanos;
        if (silence < SILENCE_NANOS) {
            return true;
        }
        long due = steadySubframe + silence / SUBFRAME_NANOS;
        if (Math.abs(nearest(message.subframe(), due) - due) <= TOLERANCE_SUBFRAMES) {
            steadySubframe = due;
            return true;
        }
        // A sender that merely paused goes on where it was.
        return Math.abs(subframe(message) - steadySubframe) <= TOLERANCE_SUBFRAMES;
    }

    boolean hasSlot(OranMessage message) {
        return message.slot() < 1 << numerology;
    }

    long subframe(OranMessage message) {
        return nearest(message.subframe(), steadySubframe);
    }

    long symbol(OranMessage message) {
        return ((subframe(message) << numerology) + message.slot()) * OranMessage.SYMBOLS + message.symbol();
    }

    void follow(OranMessage message, long nanos) {
        long subframe = subframe(message);
        if (Math.abs(subframe - steadySubframe) < NEAR_SUBFRAMES
                || Math.abs(subframe - lastSubframe) < NEAR_SUBFRAMES) {
            steadySubframe = subframe;
        }
        lastSubframe = subframe;
        lastNanos = nanos;
    }

    private static long nearest(int wrapped, long near) {
        return near + Math.floorMod(wrapped - near + SUBFRAMES / 2, SUBFRAMES) - SUBFRAMES / 2;
    }
}
