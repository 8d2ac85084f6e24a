package org.stcs.receiver.wire.vita49;

import static org.stcs.receiver.wire.vita49.VitaPacket.COUNTS;

import org.stcs.receiver.wire.codec.Findings;

/**
 * Gives each data packet its position in the stream. One that does not belong to the current {@link PacketRun} is
 * placed by its timestamp and begins a candidate run, which takes over once a second packet belongs to it.
 */
final class SamplePlacer {
    /** A step of more than a tenth of a second, and more than this many packets, is a jump. */
    private static final int PACKETS_OF_A_JUMP = 4096;

    private static final long RESTART_SILENCE_NANOS = 500_000_000;
    private static final int GAPS_OF_A_WRONG_RATE = 8;

    private final VitaClock clock;
    private final StampTolerance tolerance;
    private final Findings findings;
    private PacketRun run;
    private PacketRun candidate;

    /** The candidate run is kept for this many more packets. */
    private int candidateLife;

    private int gapsInARow;

    SamplePlacer(VitaClock clock, StampTolerance tolerance, Findings findings) {
        this.clock = clock;
        this.tolerance = tolerance;
        this.findings = findings;
        run = new PacketRun(clock, tolerance);
        candidate = new PacketRun(clock, tolerance);
    }

    /**
     * Starts a run at this packet, positioned from the clock's origin. The packet must still be passed to
     * {@link #place}.
     */
    void start(VitaPacket packet, int size, long nanos) {
        run.start(packet, size, sinceOrigin(packet, size), nanos);
        candidateLife = 0;
        gapsInARow = 0;
    }

    /** Whether this many samples are too few to be a jump. */
    boolean isNear(double samples, int size) {
        return Math.abs(samples) <= Math.max(clock.rate() / 10, (double) PACKETS_OF_A_JUMP * size);
    }

    /** Whether the packet is near the newest, or just as many packets away as its count says. */
    boolean continues(VitaPacket packet, int size, long nanos) {
        return isNear(run.sinceNewest(packet), size) || (run.locate(packet, size, nanos) && run.isCloseFit());
    }

    /** Whether the packet's timestamp has jumped ahead, which means a gap unless the next packets repeat it. */
    boolean jumps(VitaPacket packet, int size, long nanos) {
        if (!(run.sinceNewest(packet) > 0) || run.ahead(packet) == 0) {
            return false;
        }
        return !run.locate(packet, size, nanos) || (run.step() > COUNTS && run.ahead(packet) <= 2 && !run.froze());
    }

    /** Whether the packet's count is the next. */
    boolean isNext(VitaPacket packet) {
        return run.ahead(packet) == 1;
    }

    /**
     * Returns the position of the packet's first sample, or NaN if that needs the sample rate and it is unknown.
     *
     * @param stampRepeats whether a later packet is known to have the same timestamp
     */
    double place(VitaPacket packet, int size, long nanos, boolean stampRepeats) {
        if (Double.isNaN(run.sinceNewest(packet))) {
            return Double.NaN;
        }
        if (restartsUnderStoppedClock(packet, nanos)) {
            start(packet, size, nanos);
        }
        if (stampRepeats && jumps(packet, size, nanos)) {
            run.locateAtStop(packet);
        } else if (!run.locate(packet, size, nanos)) {
            return placeOutsideRun(packet, size, nanos);
        }
        double position = run.take(packet, size, nanos);
        if (run.step() < -COUNTS) {
            // This may be a very late packet, or a sender that has restarted with the same timestamps.
            return placeInCandidate(packet, size, nanos, position);
        }
        candidateLife = Math.max(candidateLife - 1, 0);
        gapsInARow = 0;
        if (run.froze()) {
            findings.warn("VITA 49 timestamps stand still while the packet count goes on, so the count places the"
                    + " samples, and a loss of 16 packets in a row may go unseen");
        }
        return position;
    }

    private boolean restartsUnderStoppedClock(VitaPacket packet, long nanos) {
        return run.froze()
                && run.silenceNanos(nanos) > RESTART_SILENCE_NANOS
                && packet.count() == 0
                && run.sinceNewest(packet) <= 0
                && (run.ahead(packet) != 1 || run.sinceNewest(packet) < 0);
    }

    private double placeOutsideRun(VitaPacket packet, int size, long nanos) {
        boolean later = run.sinceNewest(packet) > 0;
        gapsInARow = later && candidateLife > 0 && candidate.ahead(packet) == 1 ? gapsInARow + 1 : 0;
        if (gapsInARow == GAPS_OF_A_WRONG_RATE) {
            findings.warn("VITA 49 timestamps leave a gap after every packet, though the packet count shows no loss;"
                    + " if the sender leaves out nothing, check --sample-rate and --sample-type");
        }
        return placeInCandidate(packet, size, nanos, later ? run.positionByStamp(packet) : sinceOrigin(packet, size));
    }

    private double placeInCandidate(VitaPacket packet, int size, long nanos, double fallback) {
        if (candidateLife == 0 || !candidate.locate(packet, size, nanos) || Math.abs(candidate.step()) >= COUNTS) {
            candidate.start(packet, size, fallback, nanos);
            candidateLife = COUNTS;
            return fallback;
        }
        double position = candidate.take(packet, size, nanos);
        if (candidate.step() > 0) {
            PacketRun former = run;
            run = candidate;
            candidate = former;
        }
        return position;
    }

    private double sinceOrigin(VitaPacket packet, int size) {
        return tolerance.rounded(clock.position(packet), size);
    }
}
