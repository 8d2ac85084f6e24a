package org.stcs.receiver.messaging;

import io.aeron.Publication;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;

/**
 * Publishes on one Aeron channel. A message for which no subscriber has room is dropped and counted, unless the writer
 * is lossless. A replay at full speed has no deadline, so its writer is lossless: it waits for the fastest subscriber
 * as long as that subscriber makes progress.
 *
 * <p>The embedded driver runs in the publisher's process, so that a subscriber's crash cannot stop it.
 */
public final class AeronWriter implements AutoCloseable {
    /** The system property that says how many whole seconds to wait for a subscriber. The default is one. */
    public static final String WAIT_SECONDS_PROPERTY = "stcs.publish.patience";

    private static final long PARK_NANOS = 100_000;
    private static final int TALLY_PERIOD_MILLIS = 100;

    /** A longer gap between tallies means that this process was suspended. */
    private static final long SUSPENDED_NANOS = TimeUnit.SECONDS.toNanos(2);

    /** The wait is this many times as long at the end of a run, and while subscribers find a new connection. */
    private static final int LONG_WAIT = 3;

    /** Touching every page of longer term buffers would delay the start by seconds. */
    private static final long LONGEST_PRE_TOUCHED_TERM = 64 << 20;

    /** The media driver's directory. */
    final Path driver;

    private final AeronUri channel;
    private final String uri;
    private final boolean preTouch;
    private final @Nullable EmbeddedDriver embedded;
    private final AeronErrors errors = new AeronErrors();
    private final long waitLimitNanos = TimeUnit.SECONDS.toNanos(Integer.getInteger(WAIT_SECONDS_PROPERTY, 1));
    private final long openedNanos = System.nanoTime();
    private final WaitTimer timer = new WaitTimer(System::nanoTime);
    private final PeriodicTask periodic;
    private volatile Connection connection;
    private volatile @Nullable MessageWriter messageWriter;
    private volatile boolean sending;
    private volatile boolean ended;
    private volatile boolean closing;
    private long lastTallyNanos;
    private boolean interrupted;
    private boolean lossless;
    private boolean stalled;
    private long lastProgress;

    /** The connection that took the last message, or null if that was dropped. */
    private @Nullable Connection lastAccepting;

    /**
     * @param externalDriver the directory of a running media driver, or null for an embedded one
     * @param link sizes the buffers, if it is known yet
     */
    public AeronWriter(AeronUri channel, @Nullable Path externalDriver, @Nullable Link link, boolean lossless)
            throws IOException {
        this.channel = channel;
        this.lossless = lossless;
        uri = channel.forPublishing(link);
        preTouch = !lossless && channel.termBytes(link) <= LONGEST_PRE_TOUCHED_TERM;

        if (!lossless) {
            MessageWarmUp.runOnce();
        }
        if (externalDriver == null) {
            embedded = new EmbeddedDriver(channel.ipc, channel.group, channel.termBytes(link), errors);
            driver = embedded.path();
        } else {
            embedded = null;
            driver = externalDriver;
        }
        try {
            connection = connect();
        } catch (AeronSetupException refused) {
            CloseHelper.close(embedded);
            throw refused;
        }
        lastTallyNanos = System.nanoTime();
        periodic = new PeriodicTask(TALLY_PERIOD_MILLIS, this::maintainConnection);
    }

    private Connection connect() throws AeronSetupException {
        return new Connection(channel, uri, driver, embedded, preTouch, errors);
    }

    /**
     * Reconnects if need be, and sends a tally. An external driver may restart, and any driver drops a client that was
     * suspended for long.
     */
    private void maintainConnection() {
        long nowNanos = System.nanoTime();
        interrupted |= nowNanos - lastTallyNanos > SUSPENDED_NANOS || connection.isClosed();
        lastTallyNanos = nowNanos;
        try {
            if (connection.isClosed()) {
                connection = connect();
            }
            sendTally();
        } catch (AeronSetupException notYet) {
            // The client has already reported the lost connection, and the next call tries again.
        }
    }

    private void sendTally() {
        MessageWriter counted = messageWriter;
        if (counted != null) {
            connection.offer(counted.tally(ended, interrupted));
        }
    }

    /** Whether sending is no more than a copy into memory that is already mapped, which a worker can do itself. */
    public boolean neverBlocks() {
        return preTouch && channel.ipc && embedded != null && DriverDirectories.isInMemory(driver);
    }

    /** Only one message writer may be in use at a time. */
    public MessageWriter newMessageWriter(Link link) {
        MessageWriter made = new MessageWriter(link, this::send);
        messageWriter = made;
        return made;
    }

    /** Gives a subscriber that is already running the time to find this new publisher. */
    public void awaitSubscriber() {
        while (!connection.hasSubscriber() && System.nanoTime() - openedNanos < waitLimitNanos) {
            LockSupport.parkNanos(PARK_NANOS);
        }
    }

    private boolean send(DirectBuffer message, int length) {
        sending = true;
        try {
            lastAccepting = offer(message, length);
            return lastAccepting != null;
        } finally {
            sending = false;
        }
    }

    /**
     * Returns the connection that took the message, or null if it was dropped. An offer that meets a term rotation is
     * retried at once. After any other refusal, a lossless writer retries while a subscriber may make room, or while
     * the last subscriber may reconnect, as it does after this process was suspended.
     */
    private @Nullable Connection offer(DirectBuffer message, int length) {
        timer.restart();
        while (!closing) {
            Connection current = connection;
            long result = current.offer(message, length);
            if (result >= 0) {
                stalled = false;
                return current;
            }
            if (result != Publication.ADMIN_ACTION) {
                if (!lossless || stalled || (lastAccepting == null && !current.hasSubscriber())) {
                    return null;
                }
                boolean reconnecting = lastAccepting != null && lastAccepting.isClosed();
                stalled = nanosWithoutProgress(current) > (reconnecting ? LONG_WAIT : 1) * waitLimitNanos;
                LockSupport.parkNanos(PARK_NANOS);
            }
        }
        return null;
    }

    private long nanosWithoutProgress(Connection current) {
        long progress = current.progress();
        if (progress != lastProgress) {
            lastProgress = progress;
            timer.restart();
        }
        return timer.waitedNanos();
    }

    /** Sends the end-of-run message, and gives subscribers time to receive what is still in transit. */
    public void finish(MessageWriter finished) {
        ended = true;
        boolean followsProgress = lossless;
        if (!lossless) {
            lastAccepting = null;
            lossless = true;
        }
        finished.sendEnd();
        periodic.close();
        sendTally();
        // An external driver goes on delivering by itself.
        if (embedded != null) {
            awaitDelivery(connection, followsProgress);
        }
    }

    private void awaitDelivery(Connection last, boolean followsProgress) {
        boolean awaited = !stalled && last.hasSubscriber();
        last.endMessages();
        timer.restart();
        while (((awaited && last.driverHoldsMessages()) || (!channel.ipc && last.hasUnsentTallies()))
                && (followsProgress ? nanosWithoutProgress(last) : timer.waitedNanos()) < LONG_WAIT * waitLimitNanos) {
            LockSupport.parkNanos(PARK_NANOS);
        }
    }

    /** Returns the errors that Aeron has reported since the last call, one line each. */
    public List<String> takeWarnings() {
        return errors.take();
    }

    /**
     * Waits for a send in progress before it unmaps the buffers, because a failed run closes while its sender still
     * runs.
     */
    @Override
    public void close() {
        closing = true;
        while (sending) {
            LockSupport.parkNanos(PARK_NANOS);
        }
        periodic.close();
        CloseHelper.closeAll(connection, embedded);
    }
}
