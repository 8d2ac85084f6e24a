package org.stcs.tools.monitor;

import org.stcs.estimator.Estimate;
import org.stcs.estimator.Link;
import org.stcs.receiver.Publication;
import org.stcs.receiver.assembly.StreamEntry;
import org.stcs.receiver.counters.Counter;

/** The newest estimate and the counters of whichever stream holds one place. */
final class StreamView {
    final Estimate estimate;
    long stream = StreamEntry.FREE;
    long latencyNanos;
    long publishedNanos;

    /** Whether an estimate came in the last whole second. */
    boolean active;

    private final StreamEntry place;
    private boolean activeThisSecond;

    StreamView(Link link, StreamEntry place) {
        this.place = place;
        estimate = new Estimate(link);
    }

    /** Keeps a publication if it is of this place's stream. */
    void offer(Publication publication) {
        if (publication.stream() == place.stream()) {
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
        return stream != StreamEntry.FREE && stream == place.stream();
    }

    double ageSeconds() {
        return (System.nanoTime() - publishedNanos) / 1e9;
    }

    long count(Counter counter) {
        return place.counters().get(counter);
    }
}
