package org.stcs.receiver.assembly;

/** Tracks streams that found the table full, to tell one that keeps sending from a corrupt id. */
final class UnadmittedStreams {
    static final long NOT_YET = -1;

    private static final int SIZE_BITS = 8;
    private static final int SLOTS_TO_QUALIFY = 8;
    private static final int GOLDEN_RATIO = 0x9E3779B9;

    // On a hash collision, the newer stream overwrites the entry.
    private final int[] streams = new int[1 << SIZE_BITS];
    private final int[] slots = new int[1 << SIZE_BITS];
    private final long[] sinceNanos = new long[1 << SIZE_BITS];

    /**
     * Records a slot. After a few slots in more than one datagram, returns when the first of them came, and starts that
     * stream's wait again. Otherwise returns {@link #NOT_YET}.
     */
    long waitingSince(Slot slot) {
        int entry = (slot.stream() * GOLDEN_RATIO) >>> (Integer.SIZE - SIZE_BITS);
        if (slots[entry] == 0 || streams[entry] != slot.stream()) {
            streams[entry] = slot.stream();
            slots[entry] = 0;
            sinceNanos[entry] = slot.arrivalNanos();
        }
        if (++slots[entry] < SLOTS_TO_QUALIFY || sinceNanos[entry] == slot.arrivalNanos()) {
            return NOT_YET;
        }
        slots[entry] = 0;
        return sinceNanos[entry];
    }
}
