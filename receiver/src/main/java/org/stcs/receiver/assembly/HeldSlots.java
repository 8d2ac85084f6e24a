package org.stcs.receiver.assembly;

/**
 * Copies of the last few slots of one stream, in a circular buffer. For another worker's stream only their indices are
 * kept.
 */
final class HeldSlots {
    private final long[] indices;
    private final Slot[] slots;

    HeldSlots(int capacity, int keptSlotSize) {
        indices = new long[capacity];
        slots = Slot.sideBySide(keptSlotSize == 0 ? 1 : capacity, keptSlotSize);
    }

    int capacity() {
        return indices.length;
    }

    /** Stores a slot, overwriting the one numbered {@code number - capacity()}. */
    void set(int number, Slot slot) {
        indices[number % indices.length] = slot.index();
        slots[number % slots.length].copyFrom(slot);
    }

    /** The returned slot is valid until the next call. */
    Slot get(int number) {
        return slots[number % slots.length].withIndex(indices[number % indices.length]);
    }
}
