package org.stcs.receiver.wire.codec;

import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.collections.IntArrayList;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * A stream whose packets cannot be decoded until several have been seen. It holds the first ones back, learns the
 * stream's parameters from them, and then decodes them in order of arrival. It does so again when a packet does not fit
 * those parameters.
 */
public abstract class HeldStream implements Timed {
    /** This many packets are held, which is enough to include the stream's first even if they were reordered. */
    protected static final int USUAL_PACKETS = 32;

    protected static final long SHORT_HOLD_NANOS = 50_000_000;
    protected static final long LONG_HOLD_NANOS = 1_500_000_000;

    private static final int MAX_BYTES = 2 << 20;
    private static final int MAX_PACKETS = 16_384;

    protected final ValueSink sink;

    private final ExpandableArrayBuffer backlog = new ExpandableArrayBuffer();
    private final IntArrayList ends = new IntArrayList();
    private final UnsafeBuffer view = new UnsafeBuffer(new byte[0]);
    private long heldSince;

    protected HeldStream(ValueSink sink) {
        this.sink = sink;
    }

    /** Takes a packet that its format has parsed, and reads or holds it. */
    protected abstract void accept(long arrivalNanos, DirectBuffer bytes, int length);

    /** Forgets what was learned. */
    protected abstract void forget();

    /** Whether the parameters that are needed to decode the held packets are known. */
    protected abstract boolean knowsEnough();

    /** Whether enough packets are held. It is asked only once {@link #knowsEnough} is true. */
    protected boolean holdsEnough() {
        return held() >= USUAL_PACKETS;
    }

    /** Determines the stream's parameters from the held packets, of which there is at least one. */
    protected abstract void learn();

    protected abstract void read(long nanos, DirectBuffer bytes, int length);

    /** Resets this object for another stream. */
    final void open(int stream) {
        ends.clear();
        forget();
        sink.restart(stream);
    }

    protected final void hold(long arrivalNanos, DirectBuffer bytes, int length) {
        int start = start(held());
        heldSince = held() == 0 ? arrivalNanos : heldSince;
        backlog.putBytes(start, bytes, 0, length);
        ends.addInt(start + length);
        if (start + length >= MAX_BYTES || held() >= MAX_PACKETS) {
            release(arrivalNanos);
        }
    }

    protected final int held() {
        return ends.size();
    }

    /** Returns a view of a held packet, valid until the next call. Its capacity is the packet's length. */
    protected final DirectBuffer heldPacket(int index) {
        view.wrap(backlog.byteArray(), start(index), ends.getInt(index) - start(index));
        return view;
    }

    @Override
    public final long deadlineNanos() {
        return Math.min(holdDeadline(), sink.deadlineNanos());
    }

    @Override
    public final void expire(long nanos) {
        if (holdDeadline() <= nanos) {
            release(nanos);
        } else {
            sink.expire(nanos);
        }
    }

    private long holdDeadline() {
        if (held() == 0) {
            return NEVER;
        }
        if (!knowsEnough()) {
            return heldSince + LONG_HOLD_NANOS;
        }
        return heldSince + (holdsEnough() ? 0 : SHORT_HOLD_NANOS);
    }

    private void release(long nanos) {
        learn();
        for (int index = 0; index < held(); index++) {
            DirectBuffer packet = heldPacket(index);
            read(nanos, packet, packet.capacity());
        }
        ends.clear();
    }

    private int start(int index) {
        return index == 0 ? 0 : ends.getInt(index - 1);
    }
}
