package org.stcs.receiver.wire.vita49;

import static org.stcs.receiver.wire.vita49.VitaPacket.COUNTS;

/**
 * Data packets whose samples lie back to back. The packet count says how many packets one is from the newest, modulo 16,
 * and the timestamp settles the multiple of 16. So a clock may be coarse, drift, or stand still, without moving a sample.
 */
final class PacketRun {
    /** While the clock stands, a packet may be this many late. Any other count is ahead. */
    private static final int MAX_LATE = 7;

    /** A timestamp that lags by up to this many packets cannot be mistaken for one of the 16 before. */
    private static final int MAX_LAG = 13;

    /** After this many packets that arrived at the sample rate, the length of a loss is read from the arrival time. */
    private static final int PACED_PACKETS = 8;

    private static final double ARRIVAL_TOLERANCE_PACKETS = 2;

    private final VitaClock clock;
    private final StampTolerance tolerance;

    /** By packet count. */
    private final int[] digests = new int[COUNTS];

    /** Bit k is set if the packet k before the newest has come. */
    private long received;

    /** In packets. A count that points to before a loss of 16 or more may be that of several packets. */
    private double sinceLongLoss;

    private double position;
    private int samples;
    private int count;
    private long seconds;
    private long fraction;
    private long arrivalNanos;
    private int paced;
    private boolean sizesVary;

    /** How many packets share the newest timestamp, and the most that shared one since the clock last ran freely. */
    private long standing;

    private long stoodBefore;

    /** The reference is the last packet whose timestamp was fresh. The first of a run may turn out not to have been. */
    private boolean hasReference;

    private boolean referenceIsFirst;
    private double referencePosition;
    private long referenceSeconds;
    private long referenceFraction;

    /** Of the packet that was last located: how many packets it is after the newest, and its timestamp's error. */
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
        standing = 1;
        stoodBefore = 1;
        setNewest(packet, size, at, nanos);
        setReference(true);
    }

    /** Whether count and timestamp agree on a place for this packet. If so, {@link #take} may follow. */
    boolean locate(VitaPacket packet, int size, long nanos) {
        double elapsed = sinceNewest(packet);
        lagged = false;
        byCountAlone = locateByCount(packet, elapsed, nanos);
        if (byCountAlone) {
            error = 0;
            return true;
        }
        double stamped = stamped(packet);
        double lag = stood() ? (double) Math.max(standing, stoodBefore) : 0;
        double packets = (stamped - position) / Math.max(samples, size) + Math.min(lag, MAX_LAG) / 2;
        step = ahead(packet) + COUNTS * Math.rint((packets - ahead(packet)) / COUNTS);
        error = stamped - positionAt(size);
        double most = largestError();
        // One wrong count looks like a clock that stood for one packet, and is undone here.
        if (elapsed > 0 && step <= 0 && !(standing <= 2 && Math.abs(error) < most)) {
            return locateAfterLag(packet, size);
        }
        double behind = tolerance.isCoarse() && !sizesVary ? Math.max(most, samples) : most;
        return error < most && (-error < behind + lag * samples || (elapsed > 0 && step == 1));
    }

    /** That the located packet's timestamp may have. Unknown sizes of lost packets make the count less sure. */
    private double largestError() {
        double most = sizesVary && step != 1 ? tolerance.usual() : tolerance.widest(error, samples);
        return stood() ? Math.max(most, samples) : most;
    }

    /** Returns false if the timestamp has something to say. */
    private boolean locateByCount(VitaPacket packet, double elapsed, long nanos) {
        if (elapsed == 0) {
            step = stepWhileStanding(packet, nanos);
            return true;
        }
        if (elapsed < 0 && stood() && behind(packet) <= sinceLongLoss && isLate(packet)) {
            step = -behind(packet);
            return true;
        }
        step = Math.max(ahead(packet), 1);
        return elapsed > 0 ? !hasReference : stood() && ahead(packet) == 1;
    }

    /** A later timestamp means a later packet, however far the clock has fallen behind. */
    private boolean locateAfterLag(VitaPacket packet, int size) {
        lagged = true;
        step = ahead(packet) == 0 ? COUNTS : ahead(packet);
        error = stamped(packet) - positionAt(size);
        return step == 1 || standing > 1;
    }

    /**
     * Locates a packet with a later timestamp that the next packets repeat. The clock has stopped before it, or, as
     * gr-difi's does, has leapt to the time at which it will go on.
     */
    void locateAtStop(VitaPacket packet) {
        double packets = ahead(packet) == 1 || ahead(packet) == 2 ? 0 : (stamped(packet) - position) / samples - 0.5;
        step = ahead(packet) + COUNTS * Math.max(Math.ceil((packets - ahead(packet)) / COUNTS), 0);
        error = 0;
        byCountAlone = true;
        hasReference &= !referenceIsFirst;
    }

    private double stepWhileStanding(VitaPacket packet, long nanos) {
        if ((ahead(packet) == 0 && !stood()) || isLate(packet)) {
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

    /** Returns the position of the packet that was last located, and notes it. */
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
            standing += (long) step;
            hasReference &= !referenceIsFirst;
            return;
        }
        boolean fresh = byCountAlone ? step == 1 && (!hasReference || elapsed < 0) : step == 1 || lagged || !stood();
        stoodBefore = standing == 1 && step == 1 ? 1 : Math.max(standing, stoodBefore);
        standing = 1;
        if (fresh) {
            setReference(elapsed < 0);
        }
    }

    /** Of the packet that was last located, in packets after the newest. */
    double step() {
        return step;
    }

    /** Whether the packet that was last located is too near its place for that to be chance. */
    boolean isCloseFit() {
        return byCountAlone ? step <= 2 : Math.abs(error) < tolerance.usual();
    }

    /** Whether a recent timestamp was on several packets. */
    boolean stood() {
        return standing > 1 || stoodBefore > 1;
    }

    int ahead(VitaPacket packet) {
        return Math.floorMod(packet.count() - count, COUNTS);
    }

    /** In samples, by the timestamps. */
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

    /** The packets between are taken to be of the larger size, since it is the short ones that are rare. */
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
