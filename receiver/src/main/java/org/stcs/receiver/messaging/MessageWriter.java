package org.stcs.receiver.messaging;

import java.security.SecureRandom;
import org.agrona.DirectBuffer;
import org.stcs.estimator.Link;
import org.stcs.receiver.Publication;
import org.stcs.receiver.precoding.Round;

/**
 * Numbers estimates and weights, and cuts them into messages. It allocates nothing. Only {@link #tally} may be called
 * from another thread.
 */
public final class MessageWriter {
    /** Where messages go. */
    @FunctionalInterface
    interface Transport {
        /** Returns whether the message was accepted for sending. */
        boolean send(DirectBuffer message, int length);
    }

    private final Shape shape;
    private final double pilotPower;
    private final Transport transport;
    private final long id = new SecureRandom().nextLong();
    private final Message message = new Message(Message.MAX_BYTES);
    private final int rowsPerPart;
    private volatile long firstNanos;
    private volatile long sequence;
    private volatile boolean skipped;
    private long sent;

    MessageWriter(Link link, Transport transport) {
        shape = Shape.of(link);
        pilotPower = link.pilotPower();
        this.transport = transport;
        rowsPerPart = (Message.MAX_BYTES - Message.HEADER_BYTES) / Message.rowBytes(link.antennas());
    }

    public void send(Publication publication) {
        message.begin(Message.ESTIMATE, id, reserve(1), shape);
        message.describe(publication, pilotPower);
        sendParts(publication.estimate().channel());
    }

    public void send(Round round) {
        for (int user = 0; user < round.served; user++) {
            message.begin(Message.WEIGHTS, id, reserve(1), shape);
            message.describe(round, round.users[user]);
            sendParts(round.users[user].weights);
        }
    }

    /**
     * Leaves a gap in the sequence numbers, so that subscribers count estimates that were dropped before this writer.
     */
    public void skip(long count) {
        if (count > 0) {
            skipped = true;
            reserve(count);
        }
    }

    /** Reserves {@code count} sequence numbers, and returns the first. */
    private long reserve(long count) {
        long first = sequence;
        if (first == 0) {
            firstNanos = System.nanoTime();
        }
        sequence = first + count;
        return first;
    }

    /** The tally so far. Any thread may call this, and it allocates. */
    Tally tally(boolean ended, boolean interrupted) {
        long published = sequence;
        long sinceNanos = firstNanos;
        return new Tally(
                id, published, published == 0 ? 0 : System.nanoTime() - sinceNanos, ended, interrupted || skipped);
    }

    private void sendParts(float[] values) {
        int rows = shape.rows(message.kind());
        for (int first = 0; first < rows; first += rowsPerPart) {
            int length = message.seal(values, first, Math.min(rowsPerPart, rows - first));
            if (!transport.send(message.buffer(), length)) {
                return;
            }
        }
        sent++;
    }

    /** Sends the final count, so that subscribers also notice a loss at the end. */
    void sendEnd() {
        message.begin(Message.END, id, sequence, shape);
        transport.send(message.buffer(), message.seal(new float[0], 0, 0));
    }

    public long sent() {
        return sent;
    }

    /** How many estimates and weights were skipped, or found no driver or no subscriber with room. */
    public long unsent() {
        return sequence - sent;
    }
}
