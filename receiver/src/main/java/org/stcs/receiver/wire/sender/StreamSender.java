package org.stcs.receiver.wire.sender;

import static org.stcs.receiver.wire.sender.HeldDatagrams.NONE;

import org.agrona.DirectBuffer;
import org.stcs.receiver.wire.codec.Timed;

/**
 * Keeps one stream to one source, its <em>sender</em>.
 *
 * <p>Datagrams of another source are held. If the sender sends again, the two are concurrent, and the other's datagrams
 * are left out from then on. If the sender stays silent until its open blocks have timed out, it has restarted or
 * moved: the other source becomes the sender, and what was held is decoded.
 */
final class StreamSender implements Timed {
    private final SenderFilter filter;
    private final HeldDatagrams held;
    private final Address sender = new Address();
    private final OtherSources others = new OtherSources();

    /** The stream's key, from {@code Decoder.streamKey}. */
    long key;

    private long heardNanos;
    private long otherHeardNanos;
    private long deadlineNanos = NEVER;
    private int firstHeld = NONE;
    private int lastHeld = NONE;
    private boolean sentSamples;
    private boolean sentContext;
    private boolean reported;

    /** How many new ports of the sender's host have followed each other without a pause. */
    private int newPorts;

    StreamSender(SenderFilter filter, HeldDatagrams held) {
        this.filter = filter;
        this.held = held;
    }

    /** Resets this object for another stream. No datagram may be held. */
    void open(long stream, Address source, long nanos) {
        key = stream;
        others.clear();
        reported = false;
        newPorts = 0;
        follow(source, nanos);
    }

    /** Whether it can be opened as another stream. */
    boolean isIdle(long nanos) {
        return firstHeld == NONE && nanos - heardNanos >= filter.restartSilenceNanos;
    }

    void accept(long nanos, Address source, boolean context, DirectBuffer bytes, int length) {
        // A source that has sent only context packets yields to the first one that sends samples.
        if (!sentSamples && !context && firstHeld == NONE && !isSender(source)) {
            follow(source, nanos);
        }
        if (isSender(source)) {
            while (firstHeld != NONE) {
                leaveOutFirstHeld();
            }
            decode(nanos, context, bytes, length);
        } else {
            acceptOther(nanos, source, context, bytes, length);
        }
    }

    private void acceptOther(long nanos, Address source, boolean context, DirectBuffer bytes, int length) {
        OtherSources.Entry other = others.find(source);
        boolean concurrent = other != null && other.concurrent;
        if (concurrent && nanos - heardNanos < filter.streamSilenceNanos) {
            leaveOut(source);
        } else if (context && !sentContext && firstHeld == NONE && source.hasHostOf(sender) && !isIdle(nanos)) {
            // Some digitisers send their context from a port of its own.
            filter.decode(bytes, length);
        } else {
            // The silence may have been the receiver's own pause, so a concurrent source's wait starts only now.
            hold(nanos, concurrent ? nanos : heardNanos, source, bytes, length);
        }
    }

    private void hold(long nanos, long silentSinceNanos, Address source, DirectBuffer bytes, int length) {
        int entry = held.add(lastHeld, source, bytes, length);
        if (entry == NONE) {
            filter.countLeftOut();
            return;
        }
        if (firstHeld == NONE) {
            firstHeld = entry;
            deadlineNanos = silentSinceNanos + filter.restartSilenceNanos;
        }
        lastHeld = entry;
        if (others.find(source) == null) {
            boolean paused = nanos - Math.max(heardNanos, otherHeardNanos) >= filter.restartSilenceNanos;
            newPorts = paused || reported || !source.hasHostOf(sender) ? 0 : newPorts + 1;
            others.of(source);
        }
        otherHeardNanos = nanos;
        deadlineNanos = changesPorts() ? nanos : deadlineNanos;
    }

    /** A script that opens a socket for each datagram or block is one sender, whatever its port. */
    private boolean changesPorts() {
        return newPorts >= OtherSources.CAPACITY;
    }

    private boolean isSender(Address source) {
        return changesPorts() ? source.hasHostOf(sender) : source.equals(sender);
    }

    @Override
    public long deadlineNanos() {
        return deadlineNanos;
    }

    /** Makes the source of the oldest held datagram the sender. Datagrams that arrived after its last one stay held. */
    @Override
    public void expire(long nanos) {
        Address next = held.source(firstHeld);
        long usedNanos = others.of(next).usedNanos;
        OtherSources.Entry before = others.of(sender);
        before.usedNanos = heardNanos;
        // If a recent sender comes back, it had only paused, so the two sources count as concurrent.
        before.concurrent = usedNanos >= 0 && nanos - usedNanos < filter.streamSilenceNanos;
        follow(next, nanos);
        int last = firstHeld;
        for (int entry = firstHeld; entry != NONE; entry = held.next(entry)) {
            last = isSender(held.source(entry)) ? entry : last;
        }
        while (firstHeld != NONE && firstHeld <= last) {
            if (isSender(held.source(firstHeld))) {
                DirectBuffer datagram = held.datagram(firstHeld);
                decode(filter.tick(), filter.isContext(datagram), datagram, datagram.capacity());
                removeFirstHeld();
            } else {
                leaveOutFirstHeld();
            }
        }
        deadlineNanos = firstHeld == NONE ? NEVER : heardNanos + filter.restartSilenceNanos;
    }

    private void follow(Address source, long nanos) {
        sender.set(source);
        heardNanos = nanos;
        sentSamples = false;
        sentContext = false;
    }

    private void decode(long nanos, boolean context, DirectBuffer bytes, int length) {
        heardNanos = nanos;
        sentSamples |= !context;
        sentContext |= context;
        filter.decode(bytes, length);
    }

    private void leaveOutFirstHeld() {
        Address source = held.source(firstHeld);
        others.of(source).concurrent = true;
        leaveOut(source);
        removeFirstHeld();
    }

    private void leaveOut(Address source) {
        filter.countLeftOut();
        if (!reported) {
            reported = true;
            filter.report(key, sender, source);
        }
    }

    private void removeFirstHeld() {
        firstHeld = held.remove(firstHeld);
        if (firstHeld == NONE) {
            lastHeld = NONE;
            deadlineNanos = NEVER;
        }
    }
}
