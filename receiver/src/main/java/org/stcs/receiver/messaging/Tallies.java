package org.stcs.receiver.messaging;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** What a subscriber knows of each publisher from its tallies. For one thread, except for {@link #advances}. */
final class Tallies {
    /** {@code earlier} is how many estimates and weights were published before the subscriber listened. */
    record Known(long earlier, Tally newest) {}

    private final Map<Long, Known> byPublisher = new HashMap<>();
    private final AtomicLong advances = new AtomicLong();

    /** The publisher's age is compared with {@code listenedNanos}, since two hosts' clocks may not agree. */
    void add(Tally tally, long listenedNanos) {
        Known known = byPublisher.get(tally.publisher());
        if (tally.published() > (known == null ? 0 : known.newest().published())) {
            advances.incrementAndGet();
        }
        if (known == null) {
            byPublisher.put(
                    tally.publisher(), new Known(tally.ageNanos() <= listenedNanos ? 0 : tally.published(), tally));
        } else if (!known.newest().ended()
                && tally.published() >= known.newest().published()) {
            byPublisher.put(tally.publisher(), new Known(known.earlier(), tally));
        }
    }

    /** Grows whenever any publisher is found to have published more. */
    long advances() {
        return advances.get();
    }

    Collection<Known> all() {
        return byPublisher.values();
    }
}
