package org.stcs.estimator.link;

import java.util.Arrays;

/** The generator of all seeded pilots, which a transmitter in any language can repeat. */
final class SplitMix64 {
    private static final long BLOCK_MULTIPLIER = 0xD1B54A32D192ED03L;

    private long state;

    SplitMix64(long seed, long block) {
        start(seed, block);
    }

    void start(long seed, long block) {
        state = seed ^ (block * BLOCK_MULTIPLIER);
    }

    long next() {
        state += 0x9E3779B97F4A7C15L;
        long mixed = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
        return mixed ^ (mixed >>> 31);
    }

    /** Fills the array with a shuffle of its own indices. */
    void shuffle(int[] order) {
        for (int i = 0; i < order.length; i++) {
            order[i] = i;
        }
        for (int i = order.length - 1; i > 0; i--) {
            int other = (int) Long.remainderUnsigned(next(), i + 1);
            int held = order[i];
            order[i] = order[other];
            order[other] = held;
        }
    }

    /**
     * The first {@code count} entries of a shuffle of {@code 0..size-1}, in rising order. If {@code count} exceeds
     * {@code size}, all are returned.
     */
    int[] choose(int count, int size) {
        int[] order = new int[size];
        shuffle(order);
        return Arrays.stream(order).limit(count).sorted().toArray();
    }
}
