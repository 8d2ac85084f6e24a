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
 * Publishes on one channel. What finds no subscriber with room is dropped and counted, unless the outlet is patient: a
 * replay at full speed has no clock to keep, and waits for the fastest subscriber as long as that makes progress.
 *
 * <p>The embedded driver lives with the publisher, so that nothing which happens to a subscriber can take it away.
 */
public final class AeronWriter implements AutoCloseable {
    /** The system property that says how many whole seconds to wait for a subscriber. The default is one. */
    public static final String PATIENCE_PROPERTY = "stcs.publish.patience";

    private static final long PARK_NANOS = 100_000;
    private static final int TALLY_PERIOD_MILLIS = 100;

    /** A longer gap between tallies means that this process was suspended. */
    private static final long SUSPENDED_NANOS = TimeUnit.SECONDS.toNanos(2);

    /** Patience is this many times as long at the end, and for subscribers to find a new connection. */
    private static final int LONG_WAIT = 3;

    /** Mapping longer terms at once would hold up the start by seconds. */
    private static final long LONGEST_PRE_TOUCHED_TERM = 64 << 20;

    /** The media driver's directory. */
    final Path driver;

    private final AeronUri channel;
    private final String uri;
    private final boolean preTouch;
    private final @Nullable EmbeddedDriver embedded;
    private final AeronErrors problems = new AeronErrors();
    private final long patienceNanos = TimeUnit.SECONDS.toNanos(Integer.getInteger(PATIENCE_PROPERTY, 1));
    private final long openedNanos = System.nanoTime();
    private final WaitTimer timer = new WaitTimer(System::nanoTime);
    private final PeriodicTask periodic;
    private volatile Connection connection;
    private volatile @Nullable MessageWriter messageWriter;
    private volatile boolean carrying;
    private volatile boolean ended;
    private volatile boolean closing;
    private long lastTurnNanos;
    private boolean interrupted;
    private boolean patient;
    private boolean stalled;
    private long lastProgress;

    /** The connection that took the last message, or null if that was dropped. */
    private @Nullable Connection carrier;

    /**
     * @param externalDriver the directory of a running media driver, or null for an embedded one
     * @param link sizes the buffers, if it is known yet
     */
    public AeronWriter(AeronUri channel, @Nullable Path externalDriver, @Nullable Link link, boolean patient)
            throws IOException {
        this.channel = channel;
        this.patient = patient;
        uri = channel.forPublishing(link);
        preTouch = !patient && channel.termBytes(link) <= LONGEST_PRE_TOUCHED_TERM;

        if (!patient) {
            MessageWarmUp.runOnce();
        }
        if (externalDriver == null) {
            embedded = new EmbeddedDriver(channel.ipc, channel.group, channel.termBytes(link), problems);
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
        lastTurnNanos = System.nanoTime();
        periodic = new PeriodicTask(TALLY_PERIOD_MILLIS, this::keepUp);
    }

    private Connection connect() throws AeronSetupException {
        return new Connection(channel, uri, driver, embedded, preTouch, problems);
    }

    /** An external driver may start again, and any driver drops a client that was suspended for long. */
    private void keepUp() {
        long nowNanos = System.nanoTime();
        interrupted |= nowNanos - lastTurnNanos > SUSPENDED_NANOS || connection.isClosed();
        lastTurnNanos = nowNanos;
        try {
            if (connection.isClosed()) {
                connection = connect();
            }
            sendTally();
        } catch (AeronSetupException notYet) {
            // The client has reported its loss, and the next turn tries again.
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

    /** Only one may be in use. */
    public MessageWriter newMessageWriter(Link link) {
        MessageWriter made = new MessageWriter(link, this::carry);
        messageWriter = made;
        return made;
    }

    /** Gives a subscriber that is already running the time to find a new outlet. */
    public void awaitSubscriber() {
        while (!connection.hasSubscriber() && System.nanoTime() - openedNanos < patienceNanos) {
            LockSupport.parkNanos(PARK_NANOS);
        }
    }

    private boolean carry(DirectBuffer message, int length) {
        carrying = true;
        try {
            carrier = offer(message, length);
            return carrier != null;
        } finally {
            carrying = false;
        }
    }

    /**
     * The turn of a term is tried again at once. Any other refusal is tried again only while a subscriber may make room, or
     * the one that took the last message may come back, as it does after this process was suspended.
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
                if (!patient || stalled || (carrier == null && !current.hasSubscriber())) {
                    return null;
                }
                boolean reconnecting = carrier != null && carrier.isClosed();
                stalled = nanosWithoutProgress(current) > (reconnecting ? LONG_WAIT : 1) * patienceNanos;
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

    /** Says that there will be no more, and gives subscribers time to take what is on its way. */
    public void finish(MessageWriter finished) {
        ended = true;
        boolean followsProgress = patient;
        if (!patient) {
            carrier = null;
            patient = true;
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
                && (followsProgress ? nanosWithoutProgress(last) : timer.waitedNanos()) < LONG_WAIT * patienceNanos) {
            LockSupport.parkNanos(PARK_NANOS);
        }
    }

    /** What Aeron has reported, a line each. */
    public List<String> takeWarnings() {
        return problems.take();
    }

    /** A run that fails gets here while its sender still runs, which must leave the buffers before they are unmapped. */
    @Override
    public void close() {
        closing = true;
        while (carrying) {
            LockSupport.parkNanos(PARK_NANOS);
        }
        periodic.close();
        CloseHelper.closeAll(connection, embedded);
    }
}
