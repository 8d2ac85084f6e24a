package org.stcs.tools.command;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Estimate;
import org.stcs.io.Receiver;
import org.stcs.receiver.Publication;
import org.stcs.receiver.Subscription;
import org.stcs.receiver.messaging.Message;
import org.stcs.receiver.precoding.Precoding;
import org.stcs.receiver.precoding.PrecodingRules;
import org.stcs.receiver.precoding.Round;
import org.stcs.replay.ChannelFile;
import org.stcs.replay.capture.Capture;
import org.stcs.tools.output.Output;
import org.stcs.tools.output.Outputs;
import org.stcs.tools.report.NoiseLevel;
import org.stcs.tools.report.PrecodingScore;
import org.stcs.tools.report.Truth;
import org.stcs.tools.report.Unwritten;
import org.stcs.tools.report.Uses;

/** All that takes a run's estimates. A receiver calls them on threads of their own, and a subscriber in turn. */
final class Consumers implements Closeable {
    private final Feed feed;

    /** Null without a truth, and in a baseline's run, which borrows it. */
    private final @Nullable ChannelFile truthFile;

    private final @Nullable Truth truth;
    private final Outputs outputs;
    private final EstimateSinks sinks;
    private final WeightSinks weights;
    private final Outlets outlets;
    private final @Nullable PrecodingRules rules;
    private final @Nullable Precoding precoding;
    private volatile Subscription[] subscriptions = {};
    private @Nullable Subscription sinking;
    private @Nullable Subscription precoder;

    /** {@code log} takes lines for the user, on any thread. */
    Consumers(OutputOptions options, Outlets outlets, Feed source, Consumer<String> log) throws IOException {
        this(options, outlets, source, log, null, null);
    }

    /**
     * A replay gives its capture, which may be read to measure the noise, and is then rewound. For a baseline, {@code rival}
     * is the first run's, still open. Its truth and its noise then serve both.
     */
    Consumers(
            OutputOptions options,
            Outlets outlets,
            Feed source,
            Consumer<String> log,
            @Nullable Consumers rival,
            @Nullable Capture capture)
            throws IOException {
        rules = options.precoding.rules(source.streams(), source.scalarKernel(), source.live());
        this.outlets = outlets;
        outlets.begin(source.link());
        truthFile = options.openTruth(source.link());
        Feed guarded = source;
        for (Path file : truthFile == null ? List.<Path>of() : truthFile.files()) {
            guarded = guarded.withInput(file);
        }
        feed = guarded;
        truth = rival != null ? rival.truth : truthFile == null ? null : new Truth(truthFile, options.firstScoredBlock);
        outputs = new Outputs(feed.link(), feed.inputs(), feed.live(), log);
        try {
            sinks = new EstimateSinks(options, outputs, feed, truth);
            PrecodingScore score = null;
            if (rules != null && truth != null) {
                PrecodingScore first = rival == null ? null : rival.weights.score();
                NoiseLevel noise = first == null ? options.noiseLevel(feed.link(), truth, capture) : first.noise();
                score = new PrecodingScore(truth, feed.link(), rules, noise);
            }
            weights = new WeightSinks(options.precoding, outputs, score);
        } catch (IOException refused) {
            CloseHelper.closeAll(outputs, truthFile);
            throw refused;
        }
        precoding = rules == null ? null : new Precoding(feed.link(), rules, this::onRound);
    }

    /** Publishes before it writes files, to keep latency low. */
    private void onRound(Round round) throws IOException {
        outlets.onRound(round);
        weights.onRound(round);
    }

    /** Call it before the first slot. It returns once everything is warmed up and connected. */
    void attachTo(Receiver receiver) {
        List<Subscription> attached = new ArrayList<>(outlets.attachTo(receiver));
        // The truth is read a window at a time, and two threads would drift a whole queue apart.
        boolean oneThread = rules != null && truth != null && !feed.live();
        if (rules != null && precoding != null) {
            precoder = receiver.attachPrecoder(rules, oneThread ? this::acceptEstimate : precoding);
            attached.add(precoder);
        }
        if (!oneThread && !sinks.isEmpty()) {
            sinking = receiver.attachQueued(sinks);
            attached.add(sinking);
        }
        subscriptions = attached.toArray(Subscription[]::new);
        outlets.awaitSubscribers();
    }

    /** See {@link Outputs#begin}. */
    void begin() throws IOException {
        outputs.begin();
    }

    /** For a subscriber. One that precodes takes no weights from others, which may be its own. */
    void accept(Message header, Publication publication) throws IOException {
        if (!header.holdsWeights()) {
            acceptEstimate(publication);
        } else if (precoding == null) {
            Estimate content = publication.estimate();
            weights.write(header.round(), header.users(), publication.stream(), content.block(), content.channel());
        }
    }

    private void acceptEstimate(Publication publication) throws IOException {
        if (precoding != null) {
            precoding.accept(publication);
        }
        sinks.accept(publication);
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

    /** Once the last estimate has been delivered: finishes the outputs, or throws what went wrong on the way. */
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
        List<String> warnings = new ArrayList<>(truthFile == null ? List.of() : truthFile.warnings());
        warnings.addAll(outlets.takeWarnings());
        warnings.addAll(sinks.warnings());
        List<Output.Failure> failures = outputs.finish();
        Unwritten unwritten = new Unwritten(skipped(sinking), sinks.unwrittenRows(), failures);
        return new Uses(sinks.score(), unwritten, precoded, outlets.finish(), warnings);
    }

    private static long skipped(@Nullable Subscription subscription) {
        return subscription == null ? 0 : subscription.skipped();
    }

    @Override
    public void close() {
        CloseHelper.closeAll(outputs, truthFile);
    }
}
