package org.stcs.tools.monitor;

import org.stcs.estimator.Estimate;
import org.stcs.estimator.Link;
import org.stcs.receiver.Publication;
import org.stcs.receiver.assembly.StreamEntry;
import org.stcs.receiver.counters.Counter;

/** The newest estimate and the counters of the stream that occupies one entry of the stream table. */
final class StreamView {
    final Estimate estimate;
    long stream = StreamEntry.FREE;
    long latencyNanos;
    long publishedNanos;

    /** This is true if an estimate came in the last whole second. */
    boolean active;

    private final StreamEntry entry;
    private boolean activeThisSecond;

    StreamView(Link link, StreamEntry entry) {
        this.entry = entry;
        estimate = new Estimate(link);
    }

    /** Keeps the publication if it belongs to this entry's stream. */
    void offer(Publication publication) {
        if (publication.stream() == entry.stream()) {
            stream = publication.stream();
            estimate.copyFrom(publication.estimate());
            publishedNanos = publication.publishedNanos();
            latencyNanos = publishedNanos - publication.receivedNanos();
            activeThisSecond = true;
        }
    }

    void endSecond() {
        active = activeThisSecond;
        activeThisSecond = false;
    }

    boolean isCurrent() {
        return stream != StreamEntry.FREE && stream == entry.stream();
    }

    double ageSeconds() {
        return (System.nanoTime() - publishedNanos) / 1e9;
    }

    long count(Counter counter) {
        return entry.counters().get(counter);
    }
}
