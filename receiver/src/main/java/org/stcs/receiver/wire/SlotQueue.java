package org.stcs.receiver.wire;

import java.util.ArrayList;
import java.util.List;
import org.stcs.receiver.wire.codec.SlotHandler;

/** Keeps slots that were pushed until a reader pulls them. It grows to the largest burst, and then allocates nothing. */
class SlotQueue {
    private static final class Waiting {
        final float[] samples;
        int stream;
        long index;
        long arrivalNanos;

        Waiting(int floats) {
            samples = new float[floats];
        }
    }

    final SlotHandler entrance = this::keep;

    private final List<Waiting> queue = new ArrayList<>();
    private final int floats;
    private int filled;
    private int taken;
    private int stream;
    private long slotNanos;

    SlotQueue(int slotSize) {
        floats = 2 * slotSize;
    }

    public final boolean hasSlot() {
        return taken < filled;
    }

    /** Copies the oldest slot's R P complex values, and returns its index. */
    public final long take(float[] samples) {
        Waiting slot = queue.get(taken++);
        System.arraycopy(slot.samples, 0, samples, 0, floats);
        stream = slot.stream;
        slotNanos = slot.arrivalNanos;
        if (taken == filled) {
            taken = 0;
            filled = 0;
        }
        return slot.index;
    }

    /** The stream id of the slot that was last taken. */
    public final int stream() {
        return stream;
    }

    /** The arrival time of the slot that was last taken. */
    public final long arrivalNanos() {
        return slotNanos;
    }

    private void keep(int id, long index, long arrivalNanos, float[] samples, int offset) {
        if (filled == queue.size()) {
            queue.add(new Waiting(floats));
        }
        Waiting slot = queue.get(filled++);
        System.arraycopy(samples, offset, slot.samples, 0, floats);
        slot.stream = id;
        slot.index = index;
        slot.arrivalNanos = arrivalNanos;
    }
}
