package org.stcs.receiver;

import java.util.ArrayDeque;
import java.util.function.Supplier;
import org.stcs.estimator.Estimate;

/**
 * The buffers that one worker estimates into. A published buffer comes back once it is replaced, and the one that has been
 * back longest is filled next. For that worker's thread.
 */
final class SpareBuffers {
    private final ArrayDeque<EstimateExchange.Buffer> spares;

    private final Supplier<Estimate> maker;

    SpareBuffers(Supplier<Estimate> maker, int count) {
        this.maker = maker;
        spares = new ArrayDeque<>(count + 1);
        for (int i = 0; i < count; i++) {
            spares.add(newBuffer());
        }
    }

    /** Makes a further buffer, for an exchange to start with. */
    EstimateExchange.Buffer newBuffer() {
        return new EstimateExchange.Buffer(maker.get());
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
