package org.stcs.receiver.wire.codec;

import java.util.Arrays;

/**
 * Cuts values into slots that lie back to back. A slot leaves as soon as it is whole, so a gap costs only the slots that
 * it touches, and order, repeats and restarts are left to block assembly.
 */
public final class SlotCutter implements ValueSink {
    private static final int PARTS = 128;

    /** A step back after this much silence is another run, whose values must not complete the old one's slots. */
    private static final long FORGET_NANOS = 500_000_000;

    private static final long NONE = -1;

    private final SlotHandler slots;
    private final int floats;

    /** Slots that straddle pieces. NaN marks a value that is still to come. */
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
        int place = placeOf(slot);
        float[] part = parts[place];
        touched[place] = ++partsSeen;
        for (int i = 0; i < count; i++) {
            lacking[place] -= Float.isNaN(part[within + i]) ? 1 : 0;
            part[within + i] = values[offset + i];
        }
        if (lacking[place] == 0) {
            partSlots[place] = NONE;
            touched[place] = 0;
            slots.onSlot(stream, slot, lastArrivalNanos, part, 0);
        }
    }

    /** The slot's own, or else a free one, or the one that has waited longest. */
    private int placeOf(long slot) {
        int oldest = 0;
        for (int place = 0; place < PARTS; place++) {
            // A part that has waited through this many others is from an earlier run.
            if (partSlots[place] == slot && partsSeen - touched[place] < 4 * PARTS) {
                return place;
            }
            oldest = touched[place] < touched[oldest] ? place : oldest;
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
