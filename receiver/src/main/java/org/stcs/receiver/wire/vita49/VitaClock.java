package org.stcs.receiver.wire.vita49;

/** Turns a stream's timestamps into numbers of samples since an origin. */
final class VitaClock {
    private static final double PICOSECOND = 1e-12;

    /** A rate that is worked out from rounded timestamps is taken as a whole number if it is this near one. */
    private static final double TIMESTAMP_ERROR_SECONDS = 2 * PICOSECOND;

    private double statedRate;
    private double inferredRate;
    private long originSeconds;
    private long originFraction;
    private double originRest;
    private long lastSeconds;
    private long lastFraction;
    private int lastCount;
    private int lastSamples;

    void clear() {
        statedRate = 0;
        forgetInferredRate();
    }

    void forgetInferredRate() {
        inferredRate = 0;
        lastSamples = 0;
    }

    /** Sets the stated sample rate in samples per second, or 0 if it is unknown. */
    void stateRate(double rate) {
        statedRate = rate;
    }

    boolean isRateStated() {
        return statedRate > 0;
    }

    double rate() {
        return statedRate > 0 ? statedRate : inferredRate;
    }

    /** Whether the packet's timestamp is more than a running count of samples. */
    static boolean needsRate(VitaPacket packet) {
        return packet.fractionKind() == VitaPacket.PICOSECONDS
                || (packet.fractionKind() == VitaPacket.SAMPLES_IN_SECOND && packet.hasSeconds());
    }

    /** If no rate was stated, infers it from two consecutive packets. */
    void observe(VitaPacket packet, int samples) {
        if (rate() == 0 && lastSamples > 0 && packet.count() == (lastCount + 1) % VitaPacket.COUNTS) {
            double seconds = (double) (packet.seconds() - lastSeconds);
            double fraction = (double) (packet.fraction() - lastFraction);
            if (packet.fractionKind() == VitaPacket.PICOSECONDS && seconds + fraction * PICOSECOND > 0) {
                double interval = seconds + fraction * PICOSECOND;
                inferredRate = rounded(lastSamples / interval, TIMESTAMP_ERROR_SECONDS / interval);
            } else if (packet.fractionKind() == VitaPacket.SAMPLES_IN_SECOND && seconds == 1) {
                inferredRate = Math.max(lastSamples - fraction, 0);
            }
        }
        lastSeconds = packet.seconds();
        lastFraction = packet.fraction();
        lastCount = packet.count();
        lastSamples = samples;
    }

    /** The roundest number within that share of the rate. */
    private static double rounded(double rate, double share) {
        for (int unit = 1000; unit >= 1; unit /= 10) {
            double round = Math.rint(rate / unit) * unit;
            if (Math.abs(round - rate) <= share * rate) {
                return round;
            }
        }
        return rate;
    }

    void setOrigin(long seconds, long fraction) {
        originSeconds = seconds;
        originFraction = fraction;
        originRest = 0;
    }

    void setOrigin(VitaOptions.Origin origin, VitaPacket example) {
        setOrigin(needsRate(example) ? origin.whole() : 0, needsRate(example) ? 0 : origin.whole());
        originRest = origin.fraction();
    }

    /** The position of the packet's first sample, not rounded. NaN if that needs the sample rate and it is unknown. */
    double position(VitaPacket packet) {
        return samplesSince(originSeconds, originRest, originFraction, packet);
    }

    /** Like {@link #position}, but counted from another timestamp. */
    double samplesSince(long seconds, long fraction, VitaPacket packet) {
        return samplesSince(seconds, 0, fraction, packet);
    }

    private double samplesSince(long fromSeconds, double fromRest, long fromFraction, VitaPacket packet) {
        double fraction = (double) (packet.fraction() - fromFraction);
        if (!needsRate(packet)) {
            return fraction;
        }
        double seconds = (double) (packet.seconds() - fromSeconds) - fromRest;
        boolean counted = packet.fractionKind() == VitaPacket.SAMPLES_IN_SECOND;
        if (rate() == 0) {
            return seconds == 0 && (counted || fraction == 0) ? fraction : Double.NaN;
        }
        return seconds * rate() + (counted ? fraction : fraction * PICOSECOND * rate());
    }
}
