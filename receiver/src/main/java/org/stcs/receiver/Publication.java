package org.stcs.receiver;

import org.stcs.annotation.Internal;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.Link;

/** An estimate as a pipeline hands it out, with the times that tell how stale it is. Made once and filled again. */
public final class Publication {
    private final Estimate estimate;
    private long stream;
    private long receivedNanos;
    private long publishedNanos;

    Publication(Link link) {
        this(new Estimate(link));
    }

    Publication(Estimate estimate) {
        this.estimate = estimate;
    }

    /**
     * Not API.
     *
     * @hidden
     */
    @Internal
    public static Publication create(Link link) {
        return new Publication(link);
    }

    public Estimate estimate() {
        return estimate;
    }

    /** Whose channel this is: an unsigned 32-bit id, which is 0 for slots that came with none. */
    public long stream() {
        return stream;
    }

    /** When the block's last slot was handed in, on the clock of {@link System#nanoTime}. */
    public long receivedNanos() {
        return receivedNanos;
    }

    /** When the estimate was published, on the same clock. */
    public long publishedNanos() {
        return publishedNanos;
    }

    /**
     * Not API.
     *
     * @hidden
     */
    @Internal
    public void stamp(long streamId, long received, long published) {
        stream = streamId;
        receivedNanos = received;
        publishedNanos = published;
    }

    /**
     * Not API.
     *
     * @hidden
     */
    @Internal
    public void copyFrom(Publication other) {
        estimate.copyFrom(other.estimate);
        stamp(other.stream, other.receivedNanos, other.publishedNanos);
    }
}
