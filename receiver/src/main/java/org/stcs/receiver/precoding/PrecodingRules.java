package org.stcs.receiver.precoding;

import java.util.concurrent.TimeUnit;

/**
 * Which precoder runs, and for whom.
 *
 * @param maxUsers the most users in one round
 * @param maxAgeBlocks an estimate is stale once the other streams have advanced by more than this many blocks
 * @param live whether an estimate also goes stale by the clock, which makes the rounds depend on timing
 * @param lockstep if positive, wait for this many streams, and join equal block numbers
 */
public record PrecodingRules(
        PrecoderKind kind,
        boolean scalarKernel,
        int maxUsers,
        int maxAgeBlocks,
        boolean live,
        boolean keepsUnreliable,
        int lockstep) {
    public static final int DEFAULT_MAX_AGE_BLOCKS = 2;

    private static final long LIVE_MAX_AGE_NANOS = TimeUnit.SECONDS.toNanos(1);

    public PrecodingRules {
        maxUsers = Math.min(Math.max(maxUsers, lockstep), Precoder.MAX_USERS);
    }

    /** Whether the precoder skips to the newest estimates, where otherwise it gets every one. */
    public boolean takesNewest() {
        return live && lockstep == 0;
    }

    long maxAgeNanos() {
        return takesNewest() ? LIVE_MAX_AGE_NANOS : Long.MAX_VALUE;
    }
}
