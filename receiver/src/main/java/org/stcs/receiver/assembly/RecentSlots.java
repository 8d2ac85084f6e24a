package org.stcs.receiver.assembly;

import java.util.Arrays;

/** Records which of a stream's last 8192 slot indices have arrived, to tell a duplicate from a late slot. */
final class RecentSlots {
    /** Twice the longest block, and a power of two. */
    private static final int SLOTS = 8192;

    private final long[] words = new long[SLOTS / Long.SIZE];
    private long highest = -1;

    /** Records an index, which must not be negative, and returns whether it had arrived before. */
    boolean add(long index) {
        if (index - highest >= SLOTS) {
            Arrays.fill(words, 0);
            highest = index;
        }
        while (highest < index) {
            highest++;
            words[word(highest)] &= ~(1L << highest);
        }
        if (highest - index >= SLOTS) {
            return false;
        }
        boolean known = (words[word(index)] & 1L << index) != 0;
        words[word(index)] |= 1L << index;
        return known;
    }

    private static int word(long index) {
        return ((int) index & (SLOTS - 1)) / Long.SIZE;
    }

    void clear() {
        Arrays.fill(words, 0);
        highest = -1;
    }
}
