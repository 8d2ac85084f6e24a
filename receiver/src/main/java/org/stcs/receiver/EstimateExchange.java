package org.stcs.receiver;

import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Estimate;

/**
 * One stream's latest-value handoff: a sequence lock on each buffer, with one writer and any number of readers.
 *
 * <p>The writer estimates straight into a spare buffer, swaps that for the newest, and never looks at what readers do. A reader
 * copies the newest, then checks that the writer did not take that buffer again meanwhile, for this stream or another.
 * Readers write nothing shared.
 */
final class EstimateExchange {
    /**
     * A version holds the publication's count, from 1, in so many low bits, and the stream's position in the table
     * above them.
     */
    private static final int COUNT_BITS = 52;

    private static final long BEING_WRITTEN = -1;

    /** A publication, with the version by which readers tell whether it has been overwritten. */
    static final class Buffer {
        final Publication publication;
        private final AtomicLong version = new AtomicLong(BEING_WRITTEN);

        Buffer(Estimate estimate) {
            publication = new Publication(estimate);
        }
    }

    private final long place;
    private final SpareBuffers spares;
    private final AtomicReference<Buffer> newest;
    private final AtomicLong published = new AtomicLong();
    private @Nullable Buffer claimed;

    /** Exchanges that share their spare buffers must have one writer, and differ in their table position. */
    EstimateExchange(int place, SpareBuffers spares) {
        this.place = place;
        this.spares = spares;
        newest = new AtomicReference<>(spares.newBuffer());
    }

    /** The buffer to fill, which is the same one until {@link #publish}. */
    Publication claim() {
        if (claimed == null) {
            claimed = spares.take();
            claimed.version.setOpaque(BEING_WRITTEN);
            // Readers must see that the buffer is being written before they can see any of its new contents.
            VarHandle.storeStoreFence();
        }
        return claimed.publication;
    }

    /** Whether a buffer can be claimed for long, and still leave one for a stream whose block closes meanwhile. */
    boolean canClaimEarly() {
        return spares.size() > 1;
    }

    void publish() {
        Buffer filled = Objects.requireNonNull(claimed);
        claimed = null;
        long count = published.getPlain() + 1;
        filled.version.setRelease(place << COUNT_BITS | count);
        spares.giveBack(newest.getPlain());
        newest.setRelease(filled);
        published.setRelease(count);
    }

    /** For a moment, this may be one less than the count that {@link #newest} holds. */
    long published() {
        return published.getAcquire();
    }

    Buffer newest() {
        return newest.getAcquire();
    }

    /** Which of this stream's publications a buffer holds, or 0 if the writer has taken it again. */
    long countIn(Buffer buffer) {
        long version = buffer.version.getAcquire();
        return version >> COUNT_BITS == place ? version - (place << COUNT_BITS) : 0;
    }

    /** Whether all that has been read of the buffer since it gave this count was of that publication. */
    boolean isIntact(Buffer buffer, long count) {
        VarHandle.loadLoadFence();
        return countIn(buffer) == count;
    }
}
