package org.stcs.receiver.messaging;

import java.io.IOException;
import org.agrona.DirectBuffer;
import org.agrona.collections.Long2ObjectHashMap;
import org.agrona.collections.LongHashSet;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.Publication;

/** Checks messages, joins their parts, and keeps count of what each publisher sent that never came. For one thread. */
public final class MessageAssembler {
    private static final int MAX_PUBLISHERS_WITH_BUFFERS = 256;

    /** Takes each whole estimate or set of weights. */
    public interface Handler {
        /** Called once, before anything else, with a link that has the first message's sizes but not its pilots. */
        void onLink(Link link) throws IOException;

        /**
         * Both arguments are valid only during the call. Weights, of shape (P, N), stand in the place of the estimate's
         * channel.
         */
        void onMessage(Message header, Publication publication) throws IOException;
    }

    /** The counts of what was received, missed and refused. */
    public static final class Counts {
        public long publishers;
        public long messages;

        /** Estimates and weights that were published while this subscriber listened, but not received. */
        public long missed;

        /** Estimates and weights that were published before this subscriber listened. */
        public long earlier;

        /** Publishers whose final count was not received, and which may have published more. */
        public long unended;

        /** Whether {@link #missed} is exact. Otherwise it is a lower bound. */
        public boolean exact;

        /** Whether a publisher said that it was suspended or overloaded, or lost its driver. */
        public boolean publisherInterrupted;

        public long malformed;
        public long unknownVersion;

        /** Estimates and weights whose N, P or R differs from the first message's. */
        public long otherShape;
    }

    /** The range of one publisher's sequence numbers that has been counted. */
    private static final class SequenceRange {
        final long firstSequence;
        long nextSequence;
        boolean ended;

        SequenceRange(long firstSequence) {
            this.firstSequence = firstSequence;
            nextSequence = firstSequence;
        }
    }

    /** Where one publisher's parts are joined. */
    private static final class Buffers {
        final Publication estimate;
        final Publication weights;
        long partsSequence = -1;
        int nextRow;
        long lastMessage;

        Buffers(Shape shape) {
            estimate = Publication.create(shape.placeholderLink());
            weights = shape.receiveAxis() > 1
                    ? Publication.create(shape.withoutReceiveAxis().placeholderLink())
                    : estimate;
        }
    }

    public final Counts counts = new Counts();

    private final Handler handler;
    private final Message message = new Message(Message.MAX_BYTES);
    private final Long2ObjectHashMap<SequenceRange> ranges = new Long2ObjectHashMap<>();
    private final Long2ObjectHashMap<Buffers> buffers = new Long2ObjectHashMap<>();
    private final LongHashSet ofOtherShape = new LongHashSet();
    private @Nullable Shape shape;

    public MessageAssembler(Handler handler) {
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
            ofOtherShape.add(message.publisher());
        } else {
            take(range(message.publisher(), message.sequence()), buffers(known));
        }
    }

    /** The shape of the first valid message. Null if there was none yet, and no link can have this message's sizes. */
    private @Nullable Shape shape() throws IOException {
        if (shape == null) {
            Link link;
            try {
                link = message.shape().placeholderLink();
            } catch (IllegalArgumentException outOfRange) {
                return null;
            }
            shape = message.shape();
            handler.onLink(link);
        }
        return shape;
    }

    private SequenceRange range(long publisher, long firstSequence) {
        SequenceRange range = ranges.get(publisher);
        if (range == null) {
            range = new SequenceRange(firstSequence);
            ranges.put(publisher, range);
            counts.publishers++;
            counts.earlier += firstSequence;
        }
        return range;
    }

    private Buffers buffers(Shape known) {
        Buffers own = buffers.get(message.publisher());
        if (own == null) {
            if (buffers.size() == MAX_PUBLISHERS_WITH_BUFFERS) {
                long oldest = buffers.values().stream()
                        .mapToLong(each -> each.lastMessage)
                        .min()
                        .orElseThrow();
                buffers.values().removeIf(each -> each.lastMessage == oldest);
            }
            own = new Buffers(known);
            buffers.put(message.publisher(), own);
        }
        own.lastMessage = counts.messages;
        return own;
    }

    private void take(SequenceRange range, Buffers parts) throws IOException {
        long sequence = message.sequence();
        // After a rejoin, a few messages can arrive a second time.
        if (sequence < range.nextSequence) {
            return;
        }
        counts.missed += sequence - range.nextSequence;
        range.nextSequence = sequence;
        if (message.kind() == Message.END) {
            range.ended = true;
            return;
        }
        if (message.first() > 0 && (sequence != parts.partsSequence || message.first() != parts.nextRow)) {
            return;
        }
        Publication publication = message.holdsWeights() ? parts.weights : parts.estimate;
        if (!message.copySamples(publication.estimate().channel())) {
            counts.malformed++;
            parts.partsSequence = -1;
            return;
        }
        parts.partsSequence = sequence;
        parts.nextRow = message.first() + message.count();
        if (parts.nextRow == message.totalRows()) {
            range.nextSequence++;
            message.stamp(publication);
            handler.onMessage(message, publication);
        }
    }

    /**
     * Counts the losses that leave no gap in the sequence numbers: those before each publisher's first received
     * message, and after its last. Call it once, after the last message.
     */
    void settle(Tallies tallies, boolean allReadable) {
        for (Tallies.Known known : tallies.all()) {
            Tally tally = known.newest();
            if (ofOtherShape.contains(tally.publisher())
                    || (tally.published() == 0 && !ranges.containsKey(tally.publisher()))) {
                continue;
            }
            SequenceRange range = range(tally.publisher(), known.earlier());
            long atStart = Math.max(range.firstSequence - known.earlier(), 0);
            counts.earlier -= atStart;
            counts.missed += atStart + Math.max(tally.published() - range.nextSequence, 0);
            counts.publisherInterrupted |= tally.interrupted();
            range.ended |= tally.ended();
        }
        counts.unended = ranges.values().stream().filter(range -> !range.ended).count();
        counts.exact = allReadable && counts.publishers > 0 && counts.unended == 0;
    }
}
