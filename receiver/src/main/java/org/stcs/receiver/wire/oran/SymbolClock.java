package org.stcs.receiver.wire.oran;

/** Unwraps the frame number, which wraps every 2.56 s, into a running count of symbols. */
final class SymbolClock {
    private static final int SUBFRAMES = OranMessage.FRAMES * OranMessage.SUBFRAMES;
    private static final long SUBFRAME_NANOS = 1_000_000;

    /**
     * After this much silence, the frame number must match the elapsed time, or the sender is taken to have restarted.
     */
    private static final long SILENCE_NANOS = 500_000_000;

    private static final int TOLERANCE_SUBFRAMES = 20;

    /** A step of this many subframes or more is accepted only once a second packet confirms it. */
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
        // A sender that only paused continues with the next subframe.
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
