package org.stcs.receiver.wire.sender;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The last few sources that have sent to a stream, other than its sender. */
final class OtherSources {
    static final int CAPACITY = 16;

    static final class Entry {
        final Address address = new Address();

        /** Whether it sent at the same time as the stream's sender, or in turns with it. */
        boolean concurrent;

        /** When it last sent as the stream's sender, or -1. */
        long usedNanos;
    }

    private final List<Entry> entries = new ArrayList<>(0);
    private int oldest;

    @Nullable
    Entry find(Address source) {
        for (int i = 0; i < entries.size(); i++) {
            if (entries.get(i).address.equals(source)) {
                return entries.get(i);
            }
        }
        return null;
    }

    /** Adds the source if it is new, in place of the oldest if need be. */
    Entry of(Address source) {
        Entry entry = find(source);
        if (entry == null) {
            if (entries.size() < CAPACITY) {
                entries.add(new Entry());
            }
            entry = entries.get(oldest);
            oldest = (oldest + 1) % CAPACITY;
            entry.address.set(source);
            entry.concurrent = false;
            entry.usedNanos = -1;
        }
        return entry;
    }

    void clear() {
        entries.clear();
        oldest = 0;
    }
}
