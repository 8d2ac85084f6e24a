package org.stcs.tools.run;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.io.Receiver;
import org.stcs.receiver.EstimateConsumer;
import org.stcs.receiver.Publication;
import org.stcs.receiver.Subscription;
import org.stcs.receiver.messaging.AeronUri;
import org.stcs.receiver.messaging.AeronWriter;
import org.stcs.receiver.messaging.MessageWriter;
import org.stcs.receiver.precoding.Round;
import org.stcs.tools.report.OutputReport;

/** The channels on which a run publishes estimates and weights. */
final class AeronPublishers implements Round.Listener, Closeable {
    private final List<AeronWriter> aeronWriters = new ArrayList<>();
    private final List<AeronUri> channels;
    private final int estimateChannels;
    private final List<Forwarder> forwarders = new ArrayList<>();
    private MessageWriter[] messageWriters = {};

    /** Publishes on one channel. Estimates that its queue dropped are reported to subscribers as missed. */
    private static final class Forwarder implements EstimateConsumer {
        private final MessageWriter messages;
        private volatile @Nullable Subscription subscription;
        private long skipped;

        Forwarder(MessageWriter messages) {
            this.messages = messages;
        }

        @Override
        public void accept(Publication publication) {
            noteGaps();
            messages.send(publication);
        }

        void noteGaps() {
            Subscription attached = subscription;
            long total = attached == null ? 0 : attached.skipped();
            messages.skip(total - skipped);
            skipped = total;
        }
    }

    /**
     * Opens the channels at once, so that subscribers can connect while the run warms up.
     *
     * @param link null for a subscriber, which learns it from the first message
     * @param waitsForSubscribers whether the run waits for its fastest subscriber, as a replay at full speed does
     */
    AeronPublishers(OutputSettings settings, @Nullable Link link, boolean waitsForSubscribers) throws IOException {
        estimateChannels = settings.channels().size();
        channels = Stream.concat(settings.channels().stream(), settings.precoding().channels().stream())
                .toList();
        try {
            for (AeronUri channel : channels) {
                aeronWriters.add(new AeronWriter(channel, settings.aeronDirectory(), link, waitsForSubscribers));
            }
        } catch (IOException refused) {
            close();
            throw refused;
        }
    }

    void begin(Link link) {
        messageWriters =
                aeronWriters.stream().map(aeron -> aeron.newMessageWriter(link)).toArray(MessageWriter[]::new);
    }

    /** A channel that may block gets a queue and a thread of its own. */
    List<Subscription> attachTo(Receiver receiver) {
        List<Subscription> attached = new ArrayList<>();
        for (int i = 0; i < estimateChannels; i++) {
            Forwarder forwarder = new Forwarder(messageWriters[i]);
            attached.add(
                    aeronWriters.get(i).neverBlocks()
                            ? receiver.attachDirect(forwarder)
                            : receiver.attachQueued(forwarder));
            forwarder.subscription = attached.get(i);
            forwarders.add(forwarder);
        }
        return attached;
    }

    void awaitSubscribers() {
        aeronWriters.forEach(AeronWriter::awaitSubscriber);
    }

    @Override
    public void onRound(Round round) {
        for (int i = estimateChannels; i < messageWriters.length; i++) {
            messageWriters[i].send(round);
        }
    }

    List<OutputReport.Published> finish() {
        forwarders.forEach(Forwarder::noteGaps);
        List<OutputReport.Published> published = new ArrayList<>();
        for (int i = 0; i < messageWriters.length; i++) {
            aeronWriters.get(i).finish(messageWriters[i]);
            published.add(new OutputReport.Published(
                    channels.get(i).toString(),
                    i < estimateChannels ? "estimates" : "weights",
                    messageWriters[i].sent(),
                    messageWriters[i].unsent()));
        }
        return published;
    }

    List<String> takeWarnings() {
        return aeronWriters.stream()
                .flatMap(aeron -> aeron.takeWarnings().stream())
                .toList();
    }

    @Override
    public void close() {
        CloseHelper.closeAll(aeronWriters);
    }
}
