package org.stcs.receiver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;

/**
 * Fetches a pipeline's newest estimate whenever its owner wants one. It takes no lock, allocates nothing, and cannot hold
 * up the estimator or another reader. For use by one thread.
 */
public final class EstimateReader {
    private final EstimateExchange[] exchanges;
    private final long[] seen;
    private final Publication copy;
    private int turn;
    private int borrowedFrom;
    private EstimateExchange.@Nullable Buffer borrowed;
    private long borrowedCount;
    private volatile long skipped;

    EstimateReader(Link link, EstimateExchange... exchanges) {
        this.exchanges = exchanges;
        copy = new Publication(link);
        seen = Arrays.stream(exchanges)
                .mapToLong(exchange -> Math.max(exchange.published() - 1, 0))
                .toArray();
    }

    /**
     * The newest estimate, or null if this reader has had it already. It is valid until the next call returns another.
     * Where there are several streams, those with a new estimate take turns.
     */
    public @Nullable Publication poll() {
        if (!findNews()) {
            return null;
        }
        EstimateExchange exchange = exchanges[turn];
        while (true) {
            EstimateExchange.Buffer newest = exchange.newest();
            long count = exchange.countIn(newest);
            copy.copyFrom(newest.publication);
            if (count > 0 && exchange.isIntact(newest, count)) {
                take(count);
                return copy;
            }
        }
    }

    /**
     * As {@link #poll}, without the copy: the result is the estimator's own buffer, and must not be written. The estimator
     * may fill it again once it has been replaced, and with one stream only once two more blocks are published. So trust
     * what you read from it only if {@link #isIntact} is true afterwards.
     */
    public @Nullable Publication borrow() {
        if (!findNews()) {
            return null;
        }
        do {
            borrowed = exchanges[turn].newest();
            borrowedCount = exchanges[turn].countIn(borrowed);
        } while (borrowedCount == 0);
        borrowedFrom = turn;
        take(borrowedCount);
        return borrowed.publication;
    }

    /** Whether everything read so far from the last borrowed estimate belongs to it. */
    public boolean isIntact() {
        return borrowed != null && exchanges[borrowedFrom].isIntact(borrowed, borrowedCount);
    }

    private boolean findNews() {
        for (int tried = 0; tried < exchanges.length; tried++) {
            turn = (turn + 1) % exchanges.length;
            if (exchanges[turn].published() > seen[turn]) {
                return true;
            }
        }
        return false;
    }

    private void take(long newest) {
        skipped = skipped + newest - seen[turn] - 1;
        seen[turn] = newest;
    }

    /** How many estimates a newer one replaced before this reader could fetch them. */
    public long skipped() {
        return skipped;
    }
}
