package org.stcs.receiver;

import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicLong;
import org.stcs.estimator.Link;

/**
 * The latest-value handoff: a sequence lock over a few buffers, with one writer and any number of readers.
 *
 * <p>The writer estimates straight into the buffer after the newest, and never looks at what readers do. A reader copies
 * the newest, then checks that the writer did not come round to that buffer meanwhile. Readers write nothing shared.
 */
final class EstimateExchange {
    /** With three, a reader's copy has more than a whole block's time before it must be made again. */
    private static final int BUFFERS = 3;

    private final Publication[] buffers = new Publication[BUFFERS];

    /** Publication {@code k}, counted from 1, lies in buffer {@code k mod BUFFERS}. */
    private final AtomicLong published = new AtomicLong();

    EstimateExchange(Link link) {
        for (int i = 0; i < BUFFERS; i++) {
            buffers[i] = new Publication(link);
        }
    }

    /** The buffer to fill before {@link #publish}. */
    Publication claim() {
        // The count that retires this buffer's old contents must be visible before any of the new ones.
        VarHandle.storeStoreFence();
        return buffer(published.getPlain() + 1);
    }

    void publish() {
        published.setRelease(published.getPlain() + 1);
    }

    long published() {
        return published.getAcquire();
    }

    /** Copies the newest publication, of which there must be one, and returns its count. */
    long copyNewest(Publication into) {
        while (true) {
            long newest = published();
            into.copyFrom(buffer(newest));
            if (isIntact(newest)) {
                return newest;
            }
        }
    }

    /** Whether all that has been read so far of this publication's buffer was its own. */
    boolean isIntact(long count) {
        VarHandle.loadLoadFence();
        return published() - count < BUFFERS - 1;
    }

    Publication buffer(long count) {
        return buffers[(int) (count % BUFFERS)];
    }
}
