package org.stcs.io;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import org.agrona.LangUtil;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.EstimateConsumer;
import org.stcs.receiver.Publication;
import org.stcs.receiver.precoding.Precoding;
import org.stcs.receiver.precoding.PrecodingRules;
import org.stcs.receiver.precoding.Round;

/** Precodes, and calls a user's consumer. What that throws is held until the round is closed, or the round would repeat. */
final class WeightsDelivery implements EstimateConsumer {
    private final Precoding precoding;
    private final Consumer<Weights> consumer;
    private final Weights weights = new Weights();
    private @Nullable Throwable failure;

    WeightsDelivery(Link link, PrecodingRules rules, Consumer<Weights> consumer) {
        this.consumer = consumer;
        precoding = new Precoding(link, rules, this::deliver);
    }

    @Override
    public void accept(Publication publication) throws IOException {
        precoding.accept(publication);
        Throwable thrown = failure;
        failure = null;
        if (thrown != null) {
            LangUtil.rethrowUnchecked(thrown);
        }
    }

    private void deliver(Round round) {
        try {
            consumer.accept(weights.showing(round));
        } catch (Throwable thrown) {
            failure = thrown;
        }
    }

    /** Makes a round of what still waits, and returns a warning if that failed. */
    Optional<String> finish() {
        try {
            precoding.finish();
        } catch (IOException stillBusy) {
            return Optional.of("the consumer of the weights was still busy when the run ended");
        }
        return Optional.ofNullable(failure).map(thrown -> "the consumer of the last round of weights threw " + thrown);
    }
}
