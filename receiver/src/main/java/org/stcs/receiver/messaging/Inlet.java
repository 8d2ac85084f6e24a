package org.stcs.receiver.messaging;

import io.aeron.Aeron;
import io.aeron.FragmentAssembler;
import io.aeron.Subscription;
import io.aeron.exceptions.AeronException;
import io.aeron.logbuffer.FragmentHandler;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** One channel on one media driver, as a subscriber reads it. One thread polls, and another may call the rest. */
final class Inlet implements AutoCloseable {
    private static final int FRAGMENTS_PER_POLL = 64;

    private final Channel channel;
    private final Aeron client;
    private final FragmentAssembler assembler;
    private final Queue<Integer> endedSessions = new ConcurrentLinkedQueue<>();
    private volatile Subscription subscription;
    private volatile boolean cutLoose;

    Inlet(Channel channel, Path driver, FragmentHandler handler) throws ChannelException {
        this.channel = channel;
        assembler = new FragmentAssembler(handler, Message.MAX_BYTES);
        client = Clients.connect(driver);
        try {
            subscription = subscribe();
        } catch (AeronException refused) {
            client.close();
            throw new ChannelException(channel, refused);
        }
    }

    private Subscription subscribe() {
        return client.addSubscription(channel.forSubscribing(), channel.streamId, null, image -> {
            endedSessions.add(image.sessionId());
            if (channel.ipc && !image.subscription().isClosed()) {
                cutLoose = true;
            }
        });
    }

    int poll() {
        for (Integer session = endedSessions.poll(); session != null; session = endedSessions.poll()) {
            assembler.freeSessionBuffer(session);
        }
        return subscription.poll(assembler, FRAGMENTS_PER_POLL);
    }

    /** Joins again at the front, if this subscriber was left behind. */
    void rejoin() {
        if (cutLoose && !client.isClosed()) {
            cutLoose = false;
            Subscription old = subscription;
            try {
                subscription = subscribe();
                old.close();
            } catch (AeronException unanswered) {
                cutLoose = true;
            }
        }
    }

    boolean isClosed() {
        return client.isClosed();
    }

    @Override
    public void close() {
        client.close();
    }
}
