package org.stcs.receiver.wire.codec;

import java.util.Arrays;

/**
 * Cuts values into slots that lie back to back. A slot leaves as soon as it is whole, so a gap costs only the slots that
 * it touches, and order, repeats and restarts are left to block assembly.
 */
public final class SlotCutter implements ValueSink {
    private static final int PARTS = 128;

    /** A backward step after this much silence means a restart, and the new values must not complete the old slots. */
    private static final long FORGET_NANOS = 500_000_000;

    private static final long NONE = -1;

    private final SlotHandler slots;
    private final int floats;

    /** Partly filled slots, which span several datagrams. NaN marks a value that has not arrived. */
    private final float[][] parts = new float[PARTS][];

    private final long[] partSlots = new long[PARTS];
    private final int[] lacking = new int[PARTS];
    private final long[] touched = new long[PARTS];
    private long partsSeen;
    private long lastArrivalNanos;
    private long lastPosition;
    private int stream;

    public SlotCutter(int slotSize, SlotHandler slots) {
        this.slots = slots;
        floats = 2 * slotSize;
        Arrays.setAll(parts, ignored -> new float[floats]);
        restart(0);
    }

    @Override
    public void put(long position, float[] values, int count, long arrivalNanos) {
        if (arrivalNanos - lastArrivalNanos > FORGET_NANOS && position < lastPosition) {
            restart(stream);
        }
        lastArrivalNanos = arrivalNanos;
        lastPosition = position;
        for (int done = 0; done < count; ) {
            long slot = (position + done) / floats;
            int within = (int) ((position + done) % floats);
            int piece = Math.min(count - done, floats - within);
            if (piece == floats) {
                slots.onSlot(stream, slot, arrivalNanos, values, done);
            } else {
                addPart(slot, within, values, done, piece);
            }
            done += piece;
        }
    }

    @Override
    public boolean takesInfinity() {
        return true;
    }

    private void addPart(long slot, int within, float[] values, int offset, int count) {
        int buffer = bufferOf(slot);
        float[] part = parts[buffer];
        touched[buffer] = ++partsSeen;
        for (int i = 0; i < count; i++) {
            lacking[buffer] -= Float.isNaN(part[within + i]) ? 1 : 0;
            part[within + i] = values[offset + i];
        }
        if (lacking[buffer] == 0) {
            partSlots[buffer] = NONE;
            touched[buffer] = 0;
            slots.onSlot(stream, slot, lastArrivalNanos, part, 0);
        }
    }

    /** Returns the index of the slot's buffer. A new slot takes a free buffer, or else the least recently used one. */
    private int bufferOf(long slot) {
        int oldest = 0;
        for (int buffer = 0; buffer < PARTS; buffer++) {
            // A buffer that has been untouched for this many pieces is left from an earlier run.
            if (partSlots[buffer] == slot && partsSeen - touched[buffer] < 4 * PARTS) {
                return buffer;
            }
            oldest = touched[buffer] < touched[oldest] ? buffer : oldest;
        }
        partSlots[oldest] = slot;
        lacking[oldest] = floats;
        Arrays.fill(parts[oldest], Float.NaN);
        return oldest;
    }

    @Override
    public void restart(int id) {
        stream = id;
        Arrays.fill(partSlots, NONE);
        Arrays.fill(touched, 0);
    }

    @Override
    public long deadlineNanos() {
        return NEVER;
    }

    @Override
    public void expire(long nanos) {}
}
