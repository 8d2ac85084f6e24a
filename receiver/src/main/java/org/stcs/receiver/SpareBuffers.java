package org.stcs.receiver;

import java.util.ArrayDeque;
import org.stcs.estimator.Link;

/**
 * The buffers that one worker estimates into. A published buffer comes back once it is replaced, and the one that has been
 * back longest is filled next. For that worker's thread.
 */
final class SpareBuffers {
    private final ArrayDeque<EstimateExchange.Buffer> spares;

    SpareBuffers(Link link, int count) {
        spares = new ArrayDeque<>(count + 1);
        for (int i = 0; i < count; i++) {
            spares.add(new EstimateExchange.Buffer(link));
        }
    }

    int size() {
        return spares.size();
    }

    EstimateExchange.Buffer take() {
        return spares.remove();
    }

    void giveBack(EstimateExchange.Buffer buffer) {
        spares.add(buffer);
    }
}
