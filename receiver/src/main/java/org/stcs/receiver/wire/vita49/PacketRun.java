package org.stcs.receiver.wire.vita49;

import static org.stcs.receiver.wire.vita49.VitaPacket.COUNTS;

/**
 * Tracks a run of data packets whose samples are contiguous. The 4-bit packet count gives a packet's distance from the
 * newest one modulo 16, and the timestamp resolves the multiple of 16. The sender's clock may therefore be coarse,
 * drift, or freeze (repeat one timestamp) without shifting a sample.
 */
final class PacketRun {
    /**
     * While the clock is frozen, a count up to this far behind may be a late packet. Any other count is taken to be
     * ahead.
     */
    private static final int MAX_LATE = 7;

    /** A timestamp that lags by up to this many packets cannot be mistaken for that of the packet 16 earlier. */
    private static final int MAX_LAG = 13;

    /** After this many packets that arrived at the sample rate, the length of a loss is read from the arrival time. */
    private static final int PACED_PACKETS = 8;

    private static final double ARRIVAL_TOLERANCE_PACKETS = 2;

    private final VitaClock clock;
    private final StampTolerance tolerance;

    /** The payload hash of the last packet with each packet count, to recognise duplicates. */
    private final int[] digests = new int[COUNTS];

    /** Bit k is set if the packet k before the newest has come. */
    private long received;

    /** Packets since the last loss of 16 or more. A count that points back past that loss is ambiguous. */
    private double sinceLongLoss;

    private double position;
    private int samples;
    private int count;
    private long seconds;
    private long fraction;
    private long arrivalNanos;
    private int paced;
    private boolean sizesVary;

    /**
     * How many packets share the newest timestamp, and the most that shared one since the clock last advanced with
     * every packet.
     */
    private long frozenPackets;

    private long longestFreeze;

    /**
     * Timestamps are measured from a reference: the last packet whose timestamp was up to date. The first packet of a
     * run serves until its timestamp turns out to be frozen.
     */
    private boolean hasReference;

    private boolean referenceIsFirst;
    private double referencePosition;
    private long referenceSeconds;
    private long referenceFraction;

    /**
     * For the packet that was last located: how many packets it lies after the newest, and its timestamp's error in
     * samples.
     */
    private double step;

    private double error;
    private boolean byCountAlone;
    private boolean lagged;

    PacketRun(VitaClock clock, StampTolerance tolerance) {
        this.clock = clock;
        this.tolerance = tolerance;
    }

    void start(VitaPacket packet, int size, double at, long nanos) {
        received = 0;
        sinceLongLoss = 0;
        paced = 0;
        sizesVary = false;
        frozenPackets = 1;
        longestFreeze = 1;
        setNewest(packet, size, at, nanos);
        setReference(true);
    }

    /** Whether the count and the timestamp agree on this packet's position. If so, {@link #take} may follow. */
    boolean locate(VitaPacket packet, int size, long nanos) {
        double elapsed = sinceNewest(packet);
        lagged = false;
        byCountAlone = locateByCount(packet, elapsed, nanos);
        if (byCountAlone) {
            error = 0;
            return true;
        }
        double stamped = stamped(packet);
        double lag = froze() ? (double) Math.max(frozenPackets, longestFreeze) : 0;
        double packets = (stamped - position) / Math.max(samples, size) + Math.min(lag, MAX_LAG) / 2;
        step = ahead(packet) + COUNTS * Math.rint((packets - ahead(packet)) / COUNTS);
        error = stamped - positionAt(size);
        double most = largestError();
        // One wrong count looks like a clock that froze for one packet, so that case is not treated as a lag.
        if (elapsed > 0 && step <= 0 && !(frozenPackets <= 2 && Math.abs(error) < most)) {
            return locateAfterLag(packet, size);
        }
        double behind = tolerance.isCoarse() && !sizesVary ? Math.max(most, samples) : most;
        return error < most && (-error < behind + lag * samples || (elapsed > 0 && step == 1));
    }

    /**
     * The largest timestamp error allowed for the located packet, in samples. If packet sizes vary, the count gives a
     * less certain position after a loss.
     */
    private double largestError() {
        double most = sizesVary && step != 1 ? tolerance.usual() : tolerance.widest(error, samples);
        return froze() ? Math.max(most, samples) : most;
    }

    /** Locates the packet by its count alone. Returns false if the timestamp is informative, and must be used. */
    private boolean locateByCount(VitaPacket packet, double elapsed, long nanos) {
        if (elapsed == 0) {
            step = stepWhileFrozen(packet, nanos);
            return true;
        }
        if (elapsed < 0 && froze() && behind(packet) <= sinceLongLoss && isLate(packet)) {
            step = -behind(packet);
            return true;
        }
        step = Math.max(ahead(packet), 1);
        return elapsed > 0 ? !hasReference : froze() && ahead(packet) == 1;
    }

    /**
     * Locates a packet whose timestamp is later than the newest's. It is a later packet, however far the clock lags.
     */
    private boolean locateAfterLag(VitaPacket packet, int size) {
        lagged = true;
        step = ahead(packet) == 0 ? COUNTS : ahead(packet);
        error = stamped(packet) - positionAt(size);
        return step == 1 || frozenPackets > 1;
    }

    /**
     * Locates a packet with a later timestamp that the following packets repeat. The clock has either frozen before
     * this packet or, as in gr-difi, jumped to the time at which it will resume.
     */
    void locateAtStop(VitaPacket packet) {
        double packets = ahead(packet) == 1 || ahead(packet) == 2 ? 0 : (stamped(packet) - position) / samples - 0.5;
        step = ahead(packet) + COUNTS * Math.max(Math.ceil((packets - ahead(packet)) / COUNTS), 0);
        error = 0;
        byCountAlone = true;
        hasReference &= !referenceIsFirst;
    }

    private double stepWhileFrozen(VitaPacket packet, long nanos) {
        if ((ahead(packet) == 0 && !froze()) || isLate(packet)) {
            return -behind(packet);
        }
        int least = ahead(packet) == 0 ? COUNTS : ahead(packet);
        double arrived = packetsUntil(nanos);
        double timed = least + COUNTS * Math.rint((arrived - least) / COUNTS);
        // With no gap in the count, a late arrival is more likely a sender that stalled.
        boolean longLoss = least > 1 && paced >= PACED_PACKETS && Math.abs(arrived - timed) < ARRIVAL_TOLERANCE_PACKETS;
        return longLoss ? Math.max(timed, least) : least;
    }

    /** Whether its count is that of a recent packet which is missing, or which it repeats. */
    private boolean isLate(VitaPacket packet) {
        return behind(packet) <= MAX_LATE
                && ((received >>> behind(packet) & 1) == 0 || digests[packet.count()] == packet.digest());
    }

    private int behind(VitaPacket packet) {
        return (COUNTS - ahead(packet)) % COUNTS;
    }

    /** Records the packet that was last located, and returns its position in samples. */
    double take(VitaPacket packet, int size, long nanos) {
        double at = positionAt(size);
        double elapsed = sinceNewest(packet);
        if (step <= 0 && elapsed <= 0) {
            if (-step < COUNTS) {
                received |= 1L << (int) -step;
                digests[packet.count()] = packet.digest();
            }
            return at;
        }
        if (step == 1) {
            tolerance.observe(error, samples);
            paced = Math.abs(packetsUntil(nanos) - 1) < 0.5 ? Math.min(paced + 1, PACED_PACKETS) : 0;
        }
        received = step > 0 && step <= COUNTS ? received << (int) step : 0;
        sinceLongLoss = step > COUNTS ? 0 : sinceLongLoss + step;
        sizesVary |= size != samples;
        setNewest(packet, size, at, nanos);
        noteStamp(elapsed);
        return at;
    }

    private void noteStamp(double elapsed) {
        if (elapsed == 0) {
            frozenPackets += (long) step;
            hasReference &= !referenceIsFirst;
            return;
        }
        boolean fresh = byCountAlone ? step == 1 && (!hasReference || elapsed < 0) : step == 1 || lagged || !froze();
        longestFreeze = frozenPackets == 1 && step == 1 ? 1 : Math.max(frozenPackets, longestFreeze);
        frozenPackets = 1;
        if (fresh) {
            setReference(elapsed < 0);
        }
    }

    /** How many packets the last located one lies after the newest. */
    double step() {
        return step;
    }

    /** Whether the last located packet fits its position too closely for that to be chance. */
    boolean isCloseFit() {
        return byCountAlone ? step <= 2 : Math.abs(error) < tolerance.usual();
    }

    /** Whether the clock froze recently, so that several packets had one timestamp. */
    boolean froze() {
        return frozenPackets > 1 || longestFreeze > 1;
    }

    int ahead(VitaPacket packet) {
        return Math.floorMod(packet.count() - count, COUNTS);
    }

    /** The time from the newest packet to this one, in samples, according to their timestamps. */
    double sinceNewest(VitaPacket packet) {
        return clock.samplesSince(seconds, fraction, packet);
    }

    long silenceNanos(long nanos) {
        return nanos - arrivalNanos;
    }

    /** Where the timestamp alone puts a later packet. */
    double positionByStamp(VitaPacket packet) {
        return position + tolerance.rounded(stamped(packet) - position, samples);
    }

    private double stamped(VitaPacket packet) {
        return referencePosition + clock.samplesSince(referenceSeconds, referenceFraction, packet);
    }

    /**
     * The located packet's position. Missing packets are taken to have the larger size, since short packets are rare.
     */
    private double positionAt(int size) {
        int usual = Math.max(samples, size);
        if (step == 0) {
            return position;
        }
        return step > 0 ? position + samples + (step - 1) * usual : position - size + (step + 1) * usual;
    }

    private double packetsUntil(long nanos) {
        return 1e-9 * (double) (nanos - arrivalNanos) * clock.rate() / samples;
    }

    private void setNewest(VitaPacket packet, int size, double at, long nanos) {
        position = at;
        samples = size;
        count = packet.count();
        seconds = packet.seconds();
        fraction = packet.fraction();
        arrivalNanos = nanos;
        received |= 1;
        digests[count] = packet.digest();
    }

    private void setReference(boolean first) {
        hasReference = true;
        referenceIsFirst = first;
        referencePosition = position;
        referenceSeconds = seconds;
        referenceFraction = fraction;
    }
}
