package org.stcs.receiver.messaging;

import java.util.HashMap;
import java.util.Map;

/**
 * Detects an Aeron image (one publisher's stream at a subscriber) that has stalled for good over UDP. A publisher with
 * several subscribers is paced by the fastest. Once it is half a term ahead of a slower one, that subscriber's driver
 * drops its packets as overruns, and requests no retransmission. Aeron itself recovers only after the image liveness
 * time-out.
 *
 * <p>A narrower gap may not close either. The driver scans all of it for each packet, and so can be slower than the stream.
 */
final class OverrunDetector {
    /** Empirical: an image that is receiving retransmissions on a busy host advances within fewer checks than this. */
    private static final int CHECKS = 4;

    private record Stall(long position, int checks) {}

    private Map<Long, Stall> stalls = Map.of();
    private long lastOverruns;
    private long lastPolls;
    private int checksAtWideGap;

    /**
     * Whether an image has stalled. A check counts only if, since the previous one, the driver has dropped more packets
     * and the reader has polled.
     *
     * @param positions each image's position, by its correlation id
     */
    boolean isOverrun(Map<Long, Long> positions, long overruns, long polls) {
        int evidence = overruns != lastOverruns && polls != lastPolls ? 1 : 0;
        lastOverruns = overruns;
        lastPolls = polls;
        Map<Long, Stall> next = new HashMap<>();
        positions.forEach((image, position) -> {
            Stall last = stalls.get(image);
            next.put(
                    image,
                    new Stall(position, last != null && last.position() == position ? last.checks() + evidence : 0));
        });
        stalls = next;
        return next.values().stream().anyMatch(stall -> stall.checks() >= CHECKS);
    }

    /** Whether the reader is stuck at a gap wider than flow control allows. Call it at each check. */
    boolean staysAtWideGap(boolean atWideGap) {
        checksAtWideGap = atWideGap ? checksAtWideGap + 1 : 0;
        return checksAtWideGap >= CHECKS;
    }
}
