package org.stcs.tools.command;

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
import org.stcs.tools.report.Uses;

/** The channels on which a run publishes estimates and weights. */
final class Outlets implements Round.Listener, Closeable {
    private final List<AeronWriter> outlets = new ArrayList<>();
    private final List<AeronUri> channels;
    private final int estimateChannels;
    private final List<Forwarder> forwarders = new ArrayList<>();
    private MessageWriter[] outboxes = {};

    /** Publishes on one channel, and passes on the gaps that its queue had. */
    private static final class Forwarder implements EstimateConsumer {
        private final MessageWriter outbox;
        private volatile @Nullable Subscription subscription;
        private long skipped;

        Forwarder(MessageWriter outbox) {
            this.outbox = outbox;
        }

        @Override
        public void accept(Publication publication) {
            noteGaps();
            outbox.send(publication);
        }

        void noteGaps() {
            Subscription attached = subscription;
            long total = attached == null ? 0 : attached.skipped();
            outbox.skip(total - skipped);
            skipped = total;
        }
    }

    /** Opens them at once, so that subscribers can connect while the run warms up. See {@link AeronWriter} for the rest. */
    Outlets(List<AeronUri> forEstimates, OutputOptions options, @Nullable Link link, boolean patient)
            throws IOException {
        estimateChannels = forEstimates.size();
        channels = Stream.concat(
                        forEstimates.stream(),
                        options.precoding.channels.stream().map(AeronUri::parse))
                .toList();
        try {
            for (AeronUri channel : channels) {
                outlets.add(new AeronWriter(channel, options.aeronDirectory, link, patient));
            }
        } catch (IOException refused) {
            close();
            throw refused;
        }
    }

    void begin(Link link) {
        outboxes = outlets.stream().map(outlet -> outlet.newMessageWriter(link)).toArray(MessageWriter[]::new);
    }

    /** A channel that may block gets a queue and a thread of its own. */
    List<Subscription> attachTo(Receiver receiver) {
        List<Subscription> attached = new ArrayList<>();
        for (int i = 0; i < estimateChannels; i++) {
            Forwarder forwarder = new Forwarder(outboxes[i]);
            attached.add(
                    outlets.get(i).neverBlocks() ? receiver.attachDirect(forwarder) : receiver.attachQueued(forwarder));
            forwarder.subscription = attached.get(i);
            forwarders.add(forwarder);
        }
        return attached;
    }

    void awaitSubscribers() {
        outlets.forEach(AeronWriter::awaitSubscriber);
    }

    @Override
    public void onRound(Round round) {
        for (int i = estimateChannels; i < outboxes.length; i++) {
            outboxes[i].send(round);
        }
    }

    List<Uses.Published> finish() {
        forwarders.forEach(Forwarder::noteGaps);
        List<Uses.Published> published = new ArrayList<>();
        for (int i = 0; i < outboxes.length; i++) {
            outlets.get(i).finish(outboxes[i]);
            published.add(new Uses.Published(
                    channels.get(i).toString(),
                    i < estimateChannels ? "estimates" : "weights",
                    outboxes[i].sent(),
                    outboxes[i].unsent()));
        }
        return published;
    }

    List<String> takeWarnings() {
        return outlets.stream()
                .flatMap(outlet -> outlet.takeWarnings().stream())
                .toList();
    }

    @Override
    public void close() {
        CloseHelper.closeAll(outlets);
    }
}
