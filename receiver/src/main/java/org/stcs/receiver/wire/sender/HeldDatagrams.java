package org.stcs.receiver.wire.sender;

import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Holds datagrams from a new source until it is known whether that source replaces the stream's sender. All streams
 * share one buffer. Each stream's datagrams form a linked list, whose links are offsets. The buffer is used again once
 * it is empty.
 *
 * <pre>
 *   | next | length | source | datagram
 * </pre>
 */
final class HeldDatagrams {
    static final int NONE = -1;

    private static final int MAX_BYTES = 32 << 20;
    private static final int FIRST_BYTES = 1 << 16;
    private static final int LENGTH = Integer.BYTES;
    private static final int SOURCE = 2 * Integer.BYTES;
    private static final int DATAGRAM = SOURCE + Address.BYTES;

    private final ExpandableArrayBuffer buffer = new ExpandableArrayBuffer(FIRST_BYTES);
    private final UnsafeBuffer view = new UnsafeBuffer(new byte[0]);
    private final Address source = new Address();
    private int end;
    private int count;

    /** Returns the new entry, which follows {@code previous}, or {@link #NONE} if there is no room. */
    int add(int previous, Address from, DirectBuffer bytes, int length) {
        if (end + DATAGRAM + length > MAX_BYTES) {
            return NONE;
        }
        int entry = end;
        buffer.putInt(entry, NONE);
        buffer.putInt(entry + LENGTH, length);
        from.write(buffer, entry + SOURCE);
        buffer.putBytes(entry + DATAGRAM, bytes, 0, length);
        if (previous != NONE) {
            buffer.putInt(previous, entry);
        }
        end += DATAGRAM + length;
        count++;
        return entry;
    }

    int next(int entry) {
        return buffer.getInt(entry);
    }

    /** The entry's source, valid until the next call. */
    Address source(int entry) {
        return source.read(buffer, entry + SOURCE);
    }

    /** A view of the entry's datagram, valid until the next call. Its capacity is its length. */
    DirectBuffer datagram(int entry) {
        view.wrap(buffer.byteArray(), entry + DATAGRAM, buffer.getInt(entry + LENGTH));
        return view;
    }

    /** Removes the first entry of a list, and returns the next. */
    int remove(int entry) {
        end = --count == 0 ? 0 : end;
        return next(entry);
    }
}
