package org.stcs.receiver;

import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;

/**
 * Fetches a pipeline's newest estimate whenever its owner wants one. It takes no lock, allocates nothing, and cannot hold
 * up the estimator or another reader. For use by one thread.
 */
public final class EstimateReader {
    private final EstimateExchange exchange;
    private final Publication copy;
    private long seen;
    private volatile long skipped;

    EstimateReader(Link link, EstimateExchange exchange) {
        this.exchange = exchange;
        copy = new Publication(link);
        seen = Math.max(exchange.published() - 1, 0);
    }

    /** The newest estimate, or null if this reader has had it already. It is valid until the next call returns another. */
    public @Nullable Publication poll() {
        if (exchange.published() == seen) {
            return null;
        }
        long newest = exchange.copyNewest(copy);
        skipped = skipped + newest - seen - 1;
        seen = newest;
        return copy;
    }

    /** How many estimates a newer one replaced before this reader came for them. */
    public long skipped() {
        return skipped;
    }
}
