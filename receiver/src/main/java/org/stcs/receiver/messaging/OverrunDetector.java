package org.stcs.receiver.messaging;

import java.util.HashMap;
import java.util.Map;

/**
 * Finds a UDP image that will never move again. A publisher with several subscribers keeps to the fastest. Once it is half
 * a term ahead of another, that one's driver drops its packets as overruns, and asks for none again. Aeron itself recovers
 * only after the image liveness time-out.
 *
 * <p>A narrower gap may not close either. The driver scans all of it for each packet, and so can be slower than the stream.
 */
final class OverrunDetector {
    /** Empirical: an image that is being repaired on a busy host moves within fewer. */
    private static final int LOOKS = 4;

    private record Stall(long position, int looks) {}

    private Map<Long, Stall> stalls = Map.of();
    private long lastOverruns;
    private long lastPolls;
    private int looksAtWideGap;

    /**
     * A look counts only if the driver has dropped more, and the reader has polled, since the one before.
     *
     * @param positions of each image, by its correlation id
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
                    new Stall(position, last != null && last.position() == position ? last.looks() + evidence : 0));
        });
        stalls = next;
        return next.values().stream().anyMatch(stall -> stall.looks() >= LOOKS);
    }

    /** Call it at each look, with whether the reader has come up to a gap that flow control would not have allowed. */
    boolean staysAtWideGap(boolean atWideGap) {
        looksAtWideGap = atWideGap ? looksAtWideGap + 1 : 0;
        return looksAtWideGap >= LOOKS;
    }
}
