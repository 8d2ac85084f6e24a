package org.stcs.tools.experiment;

import java.util.Random;
import java.util.SplittableRandom;

/**
 * Independent random streams from one seed. A trial's draws depend only on its number, and not on the thread or the
 * order.
 */
enum Seeds {
    CHANNEL,
    PILOTS,
    NOISE,
    POWER;

    long of(long seed, long trial) {
        long stream = new SplittableRandom(new SplittableRandom(seed).nextLong() + name().hashCode()).nextLong();
        return new SplittableRandom(stream + trial).nextLong();
    }

    /** {@link Random} is used because its draws are the same on every JDK. */
    Random random(long seed, long trial) {
        return new Random(of(seed, trial));
    }
}
