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

/**
 * Computes weights and passes them to the application's consumer. An exception from the consumer is rethrown only after
 * the round has ended, because the precoder would otherwise deliver that round again.
 */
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
            consumer.accept(weights.wrap(round));
        } catch (Throwable thrown) {
            failure = thrown;
        }
    }

    /** Delivers a last round from the pending estimates, and returns a warning if that fails. */
    Optional<String> finish() {
        try {
            precoding.finish();
        } catch (IOException stillBusy) {
            return Optional.of("the consumer of the weights was still busy when the run ended");
        }
        return Optional.ofNullable(failure).map(thrown -> "the consumer of the last round of weights threw " + thrown);
    }
}
