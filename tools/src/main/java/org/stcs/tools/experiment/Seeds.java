package org.stcs.tools.experiment;

import java.util.Random;
import java.util.SplittableRandom;

/** Independent streams of one seed. A trial's randomness depends on its number, and not on who runs it or when. */
enum Seeds {
    CHANNEL,
    PILOTS,
    NOISE,
    POWER;

    long of(long seed, long trial) {
        long stream = new SplittableRandom(new SplittableRandom(seed).nextLong() + name().hashCode()).nextLong();
        return new SplittableRandom(stream + trial).nextLong();
    }

    /** Its draws are the same on every JDK. */
    Random random(long seed, long trial) {
        return new Random(of(seed, trial));
    }
}
