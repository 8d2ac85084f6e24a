package org.stcs.receiver.messaging;

import java.io.IOException;
import org.agrona.DirectBuffer;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.Publication;

/** Checks messages, joins their parts, and keeps count of what each publisher sent that never came. For one thread. */
public final class Inbox {
    private static final int MAX_PUBLISHERS = 256;

    /** Takes each whole estimate or set of weights. */
    public interface Handler {
        /** Called once, before anything else, with a link that has the first message's sizes but not its pilots. */
        void onLink(Link link) throws IOException;

        /** Both are valid only during the call. Weights, of shape (P, N), stand in the place of the estimate's channel. */
        void onMessage(Message header, Publication publication) throws IOException;
    }

    /** What is counted. */
    public static final class Counts {
        public long publishers;
        public long messages;

        /** Published after this subscriber had first heard their publisher, and not received. */
        public long missed;

        /** Published before that. */
        public long earlier;

        public long malformed;
        public long unknownVersion;

        /** Those whose N, P or R is not that of the first. */
        public long otherShape;
    }

    private static final class Publisher {
        final Publication estimate;
        final Publication weights;
        long nextSequence;
        long partsSequence = -1;
        int nextRow;
        long lastMessage;

        Publisher(Shape shape, long firstSequence) {
            estimate = Publication.create(shape.standIn());
            weights = shape.receiveAxis() > 1
                    ? Publication.create(shape.withoutReceiveAxis().standIn())
                    : estimate;
            nextSequence = firstSequence;
        }
    }

    public final Counts counts = new Counts();

    private final Handler handler;
    private final Message message = new Message(Message.MAX_BYTES);
    private final Long2ObjectHashMap<Publisher> publishers = new Long2ObjectHashMap<>();
    private @Nullable Shape shape;

    public Inbox(Handler handler) {
        this.handler = handler;
    }

    void accept(DirectBuffer buffer, int offset, int length) throws IOException {
        counts.messages++;
        Message.Fault fault = message.read(buffer, offset, length);
        Shape known = fault == null ? shape() : null;
        if (fault == Message.Fault.UNKNOWN_VERSION) {
            counts.unknownVersion++;
        } else if (known == null) {
            counts.malformed++;
        } else if (!message.fits(known)) {
            counts.otherShape += message.kind() != Message.END && message.first() == 0 ? 1 : 0;
        } else {
            take(publisher(known));
        }
    }

    /** Null if it is not known yet, and this message's sizes are those of no link. */
    private @Nullable Shape shape() throws IOException {
        if (shape == null) {
            Link link;
            try {
                link = message.shape().standIn();
            } catch (IllegalArgumentException outOfRange) {
                return null;
            }
            shape = message.shape();
            handler.onLink(link);
        }
        return shape;
    }

    private Publisher publisher(Shape known) {
        Publisher publisher = publishers.get(message.publisher());
        if (publisher == null) {
            if (publishers.size() == MAX_PUBLISHERS) {
                long oldest = publishers.values().stream()
                        .mapToLong(each -> each.lastMessage)
                        .min()
                        .orElseThrow();
                publishers.values().removeIf(each -> each.lastMessage == oldest);
            }
            publisher = new Publisher(known, message.sequence());
            publishers.put(message.publisher(), publisher);
            counts.publishers++;
            counts.earlier += message.sequence();
        }
        publisher.lastMessage = counts.messages;
        return publisher;
    }

    private void take(Publisher publisher) throws IOException {
        long sequence = message.sequence();
        // Joining again can bring a few messages a second time.
        if (sequence < publisher.nextSequence) {
            return;
        }
        counts.missed += sequence - publisher.nextSequence;
        publisher.nextSequence = sequence;
        if (message.kind() == Message.END) {
            return;
        }
        if (message.first() > 0 && (sequence != publisher.partsSequence || message.first() != publisher.nextRow)) {
            return;
        }
        Publication publication = message.holdsWeights() ? publisher.weights : publisher.estimate;
        if (!message.copySamples(publication.estimate().channel())) {
            counts.malformed++;
            publisher.partsSequence = -1;
            return;
        }
        publisher.partsSequence = sequence;
        publisher.nextRow = message.first() + message.count();
        if (publisher.nextRow == message.totalRows()) {
            publisher.nextSequence++;
            message.stamp(publication);
            handler.onMessage(message, publication);
        }
    }
}
