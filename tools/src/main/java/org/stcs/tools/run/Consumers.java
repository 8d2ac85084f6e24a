package org.stcs.tools.run;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.Link;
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
import org.stcs.tools.report.OutputReport;
import org.stcs.tools.report.PrecodingScore;
import org.stcs.tools.report.Truth;
import org.stcs.tools.report.Unwritten;

/**
 * Everything that takes a run's estimates: files, scores, the precoder and the publishers. A receiver calls them on threads of their
 * own, and a subscriber calls them one after another.
 */
final class Consumers implements Closeable {
    private final RunInput input;

    /** This is null without a truth, and in a baseline's run, which uses the main run's. */
    private final @Nullable ChannelFile truthFile;

    private final @Nullable Truth truth;
    private final Outputs outputs;
    private final EstimateSinks sinks;
    private final WeightSinks weights;
    private final AeronPublishers publishers;
    private final @Nullable PrecodingRules rules;
    private final @Nullable Precoding precoding;
    private volatile Subscription[] subscriptions = {};
    private @Nullable Subscription sinkSubscription;
    private @Nullable Subscription precoderSubscription;

    Consumers(OutputSettings settings, AeronPublishers publishers, RunInput input, Log log) throws IOException {
        this(settings, publishers, input, log, null, null);
    }

    /**
     * @param mainRun for a baseline, the main run's consumers, still open. Both runs are scored with the same truth and noise.
     * @param capture in a replay, the capture, which may be read to measure the noise and is then rewound
     */
    Consumers(
            OutputSettings settings,
            AeronPublishers publishers,
            RunInput input,
            Log log,
            @Nullable Consumers mainRun,
            @Nullable Capture capture)
            throws IOException {
        this.input = input;
        this.publishers = publishers;
        Link link = input.link();
        rules = settings.precoding().rules(input);
        publishers.begin(link);
        List<Path> inputFiles = new ArrayList<>(input.files());
        TruthSettings scoring = settings.truth();
        if (scoring == null) {
            truthFile = null;
            truth = mainRun == null ? null : mainRun.truth;
        } else {
            truthFile = scoring.open(link);
            truth = new Truth(truthFile, scoring.firstBlock());
            inputFiles.addAll(truthFile.files());
        }
        outputs = new Outputs(link, inputFiles, input.live(), log::line);
        try {
            sinks = new EstimateSinks(settings, outputs, input, truth);
            PrecodingScore score = null;
            if (rules != null && truth != null) {
                NoiseLevel noise = scoring == null
                        ? requireNonNull(requireNonNull(mainRun).weights.score())
                                .noise()
                        : scoring.noiseLevel(link, truth, capture);
                score = new PrecodingScore(truth, link, rules, noise);
            }
            weights = new WeightSinks(settings.precoding(), outputs, score);
        } catch (IOException refused) {
            CloseHelper.closeAll(outputs, truthFile);
            throw refused;
        }
        precoding = rules == null ? null : new Precoding(input.link(), rules, this::onRound);
    }

    /** Publishes before it writes files, to keep latency low. */
    private void onRound(Round round) throws IOException {
        publishers.onRound(round);
        weights.onRound(round);
    }

    /** Call it before the first slot. It returns once everything is warmed up and connected. */
    void attachTo(Receiver receiver) {
        List<Subscription> attached = new ArrayList<>(publishers.attachTo(receiver));
        // The truth file is cached one window of blocks at a time. Two threads could be a whole queue apart, and would
        // keep replacing that window, so the precoder and the score share a thread.
        boolean oneThread = rules != null && truth != null && !input.live();
        if (rules != null && precoding != null) {
            precoderSubscription = receiver.attachPrecoder(rules, oneThread ? this::acceptEstimate : precoding);
            attached.add(precoderSubscription);
        }
        if (!oneThread && !sinks.isEmpty()) {
            sinkSubscription = receiver.attachQueued(sinks);
            attached.add(sinkSubscription);
        }
        subscriptions = attached.toArray(Subscription[]::new);
        publishers.awaitSubscribers();
    }

    /** Call it once nothing can keep the run from starting. See {@link Outputs#begin}. */
    void begin() throws IOException {
        outputs.begin();
    }

    /**
     * Takes a subscriber's message. A subscriber that precodes ignores the weights it receives, since they may be its
     * own.
     */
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

    /** Tells whether a consumer has thrown. Any thread may call it. */
    boolean hasFailed() {
        for (Subscription subscription : subscriptions) {
            if (subscription.failures() > 0) {
                return true;
            }
        }
        return false;
    }

    /** Call it after the last estimate. It finishes the outputs, or throws the first failure of a consumer. */
    OutputReport finish() throws IOException {
        for (Subscription subscription : subscriptions) {
            Throwable failure = subscription.firstFailure().orElse(null);
            if (failure instanceof IOException unreadableOrUnwritable) {
                throw unreadableOrUnwritable;
            }
            if (failure != null) {
                throw new IllegalStateException(failure);
            }
        }
        OutputReport.Precoded precoded = precoding == null
                ? null
                : new OutputReport.Precoded(precoding.finish(), skipped(precoderSubscription), weights.score());
        List<String> warnings = new ArrayList<>(truthFile == null ? List.of() : truthFile.warnings());
        warnings.addAll(publishers.takeWarnings());
        warnings.addAll(sinks.warnings());
        List<Output.Failure> failures = outputs.finish();
        Unwritten unwritten = new Unwritten(skipped(sinkSubscription), sinks.unwrittenRows(), failures);
        return new OutputReport(sinks.score(), unwritten, precoded, publishers.finish(), warnings);
    }

    private static long skipped(@Nullable Subscription subscription) {
        return subscription == null ? 0 : subscription.skipped();
    }

    @Override
    public void close() {
        CloseHelper.closeAll(outputs, truthFile);
    }
}
