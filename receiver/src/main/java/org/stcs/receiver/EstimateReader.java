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
     * Where there are several streams, those with news take turns.
     */
    public @Nullable Publication poll() {
        for (int tried = 0; tried < exchanges.length; tried++) {
            turn = (turn + 1) % exchanges.length;
            if (exchanges[turn].published() != seen[turn]) {
                long newest = exchanges[turn].copyNewest(copy);
                skipped = skipped + newest - seen[turn] - 1;
                seen[turn] = newest;
                return copy;
            }
        }
        return null;
    }

    /** How many estimates a newer one replaced before this reader came for them. */
    public long skipped() {
        return skipped;
    }
}
