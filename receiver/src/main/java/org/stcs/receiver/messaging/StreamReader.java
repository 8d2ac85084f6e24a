package org.stcs.receiver.messaging;

import io.aeron.Aeron;
import io.aeron.ControlledFragmentAssembler;
import io.aeron.Image;
import io.aeron.Subscription;
import io.aeron.exceptions.RegistrationException;
import io.aeron.logbuffer.ControlledFragmentHandler.Action;
import io.aeron.logbuffer.FragmentHandler;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/**
 * A subscription to one Aeron stream, which is made anew when the driver disconnects it for being too slow. It never
 * waits for the driver, which may be suspended. One thread polls, and another may call the other methods.
 */
final class StreamReader {
    private static final int FRAGMENTS_PER_POLL = 64;

    private final Aeron client;
    private final String uri;
    private final int streamId;
    private final ControlledFragmentAssembler assembler;
    private final Queue<Integer> endedSessions = new ConcurrentLinkedQueue<>();
    private volatile @Nullable Subscription subscription;
    private volatile boolean leftBehind = true;
    private volatile boolean publisherEnded;
    private long request = Aeron.NULL_VALUE;

    StreamReader(Aeron client, String uri, int streamId, FragmentHandler handler) {
        this.client = client;
        this.uri = uri;
        this.streamId = streamId;
        // The subscriber's position moves only when a poll returns. Take one message per poll, so that a publisher sees
        // a slow reader's progress.
        assembler = new ControlledFragmentAssembler((buffer, offset, length, header) -> {
            if (length >= 0 && offset + (long) length <= buffer.capacity()) {
                handler.onFragment(buffer, offset, length, header);
            }
            return Action.BREAK;
        });
    }

    int poll() {
        for (Integer session = endedSessions.poll(); session != null; session = endedSessions.poll()) {
            assembler.freeSessionBuffer(session);
        }
        Subscription current = subscription;
        return current == null ? 0 : current.controlledPoll(assembler, FRAGMENTS_PER_POLL);
    }

    /** Subscribes if need be, and returns false while the driver has not answered. Throws the driver's refusal. */
    boolean subscribe() {
        // A driver keeps an ended UDP publisher's buffers until their subscription closes, or the liveness time-out.
        if (request == Aeron.NULL_VALUE && (leftBehind || (publisherEnded && images().isEmpty()))) {
            leftBehind = false;
            publisherEnded = false;
            request = client.asyncAddSubscription(uri, streamId, null, this::onUnavailable);
        }
        if (request != Aeron.NULL_VALUE) {
            Subscription answer = answer();
            if (answer == null) {
                return false;
            }
            request = Aeron.NULL_VALUE;
            Subscription old = subscription;
            subscription = answer;
            CloseHelper.close(old);
        }
        return true;
    }

    private @Nullable Subscription answer() {
        try {
            return client.getSubscription(request);
        } catch (RegistrationException refused) {
            request = Aeron.NULL_VALUE;
            leftBehind = true;
            throw refused;
        }
    }

    private void onUnavailable(Image image) {
        endedSessions.add(image.sessionId());
        if (!image.subscription().isClosed()) {
            if (image.isEndOfStream()) {
                publisherEnded = true;
            } else {
                leftBehind = true;
            }
        }
    }

    /** Makes the driver drop its images, so that the next subscription starts where the publishers are now. */
    void abandon() {
        CloseHelper.close(subscription);
        leftBehind = true;
    }

    List<Image> images() {
        Subscription current = subscription;
        return current == null ? List.of() : current.images();
    }
}
