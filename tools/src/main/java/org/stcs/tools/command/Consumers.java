package org.stcs.tools.command;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Estimate;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.Publication;
import org.stcs.receiver.Subscription;
import org.stcs.receiver.messaging.Message;
import org.stcs.receiver.precoding.PrecoderRehearsal;
import org.stcs.receiver.precoding.Precoding;
import org.stcs.receiver.precoding.PrecodingRules;
import org.stcs.receiver.precoding.Round;
import org.stcs.tools.report.PrecodingScore;
import org.stcs.tools.report.Uses;

/** All that takes a run's estimates. On a pipeline each has a thread of its own; a subscriber calls them in turn. */
final class Consumers implements Closeable {
    private final Feed feed;
    private final EstimateSinks sinks;
    private final WeightSinks weights;
    private final Outlets outlets;
    private final @Nullable PrecodingRules rules;
    private final @Nullable Precoding precoding;
    private volatile Subscription[] subscriptions = {};
    private @Nullable Subscription sinking;
    private @Nullable Subscription precoder;

    /** For {@code rival}, see {@link PrecodingScore}. */
    Consumers(OutputOptions options, Outlets outlets, Feed source, @Nullable PrecodingScore rival) throws IOException {
        feed = source.withInput(options.truth);
        rules = options.precoding.rules(feed.streams(), feed.scalarKernel(), feed.live());
        this.outlets = outlets;
        outlets.begin(feed.link());
        sinks = new EstimateSinks(options, feed);
        try {
            weights = new WeightSinks(options, feed, rules, rival);
        } catch (IOException refused) {
            sinks.close();
            throw refused;
        }
        precoding = rules == null ? null : new Precoding(feed.link(), rules, this::onRound);
    }

    /** Subscribers are waiting, and files are not. */
    private void onRound(Round round) throws IOException {
        outlets.onRound(round);
        weights.onRound(round);
    }

    /** Call it before the first slot. It returns the pipeline once everything is warmed up and connected. */
    Pipeline attachTo(Pipeline pipeline) {
        List<Subscription> attached = new ArrayList<>(outlets.attachTo(pipeline));
        if (rules != null && precoding != null) {
            PrecoderRehearsal.run(rules.kind(), rules.scalarKernel());
            boolean newestOnly = feed.live() && rules.lockstep() == 0;
            precoder = newestOnly ? pipeline.attach(precoding) : pipeline.attachQueued(precoding);
            attached.add(precoder);
        }
        if (!sinks.isEmpty()) {
            sinking = pipeline.attachQueued(sinks);
            attached.add(sinking);
        }
        subscriptions = attached.toArray(Subscription[]::new);
        outlets.awaitSubscribers();
        return pipeline;
    }

    /** For a subscriber. One that precodes takes no weights from others, which may be its own. */
    void accept(Message header, Publication publication) throws IOException {
        if (!header.holdsWeights()) {
            if (precoding != null) {
                precoding.accept(publication);
            }
            sinks.accept(publication);
        } else if (precoding == null) {
            Estimate content = publication.estimate();
            weights.write(header.round(), header.users(), publication.stream(), content.block(), content.channel());
        }
    }

    /** Any thread may ask. */
    boolean hasFailed() {
        for (Subscription subscription : subscriptions) {
            if (subscription.failures() > 0) {
                return true;
            }
        }
        return false;
    }

    /** Once the last estimate has been delivered: gives the outputs their names, or throws what went wrong on the way. */
    Uses finish() throws IOException {
        for (Subscription subscription : subscriptions) {
            Throwable failure = subscription.firstFailure().orElse(null);
            if (failure instanceof IOException unreadableOrUnwritable) {
                throw unreadableOrUnwritable;
            }
            if (failure != null) {
                throw new IllegalStateException(failure);
            }
        }
        Uses.Precoded precoded =
                precoding == null ? null : new Uses.Precoded(precoding.finish(), skipped(precoder), weights.score());
        List<String> warnings = Stream.concat(sinks.commit().stream(), weights.commit().stream())
                .toList();
        return new Uses(sinks.score(), skipped(sinking), precoded, outlets.finish(), warnings);
    }

    private static long skipped(@Nullable Subscription subscription) {
        return subscription == null ? 0 : subscription.skipped();
    }

    @Override
    public void close() {
        CloseHelper.closeAll(sinks, weights);
    }
}
