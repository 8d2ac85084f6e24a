package org.stcs.receiver.wire.vita49;

/**
 * How far a stream's timestamps may lie from the positions that the packet count gives. An exact clock is trusted to
 * the sample, since samples that the sender drops show in no other way. A coarse clock is recognised by steps that are
 * too short, or off by a fraction of a sample. All errors are in samples.
 */
final class StampTolerance {
    /** Exact timestamps may be rounded to nanoseconds. */
    private static final double ROUNDING_SECONDS = 1.5e-9;

    /** A clock with small errors so far may still skip a tick of about a microsecond, rarely. */
    private static final double RARE_TICK_SECONDS = 2e-6;

    /** Up to this error, the timestamps still round to the right sample. */
    private static final double SMALL_ERROR = 0.25;

    private final VitaClock clock;
    private double largestError;

    StampTolerance(VitaClock clock) {
        this.clock = clock;
    }

    void clear() {
        largestError = 0;
    }

    /**
     * Records the timestamp error of the step from one packet to the next. An error of a packet or more is a gap, and
     * is ignored.
     */
    void observe(double error, int packetSamples) {
        if (Math.abs(error) < packetSamples) {
            largestError = Math.max(largestError, Math.abs(error));
        }
    }

    boolean isExact(double error) {
        return Math.abs(error) <= ROUNDING_SECONDS * clock.rate();
    }

    /** Whether samples that the sender dropped would explain this error. */
    boolean mayBeGap(double error) {
        return Math.rint(error) >= 0 && isExact(error - Math.rint(error));
    }

    boolean isCoarse() {
        return largestError >= SMALL_ERROR;
    }

    /** The tolerance that the errors so far justify. */
    double usual() {
        return 0.5 + 2 * largestError;
    }

    /** The largest error that is attributed to the clock, given the error just seen and the packets' length. */
    double widest(double error, int packetSamples) {
        if (isCoarse()) {
            // Stay below one packet, so that a packet which the sender dropped without counting it still shows as a
            // gap.
            return Math.max(usual(), packetSamples - 0.5 - 1.5 * largestError);
        }
        boolean exact = isExact(largestError) && isExact(error - Math.rint(error));
        return exact ? 0.5 : usual() + RARE_TICK_SECONDS * clock.rate();
    }

    /** The nearest whole number of packets if the clock's errors explain the rest, or else the nearest sample. */
    double rounded(double samples, int packetSamples) {
        double packets = packetSamples * Math.rint(samples / packetSamples);
        return Math.abs(samples - packets) < usual() ? packets : Math.rint(samples);
    }
}
