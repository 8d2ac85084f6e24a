package org.stcs.receiver.messaging;

import io.aeron.Aeron;
import io.aeron.ExclusivePublication;
import io.aeron.exceptions.AeronException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.status.CountersReader;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;

/**
 * Publishes on one channel. What finds no subscriber with room is dropped and counted, unless the outlet is patient: a
 * replay at full speed has no clock to keep, and waits for the fastest subscriber as long as that makes progress.
 *
 * <p>The embedded driver lives with the publisher, so that nothing which happens to a subscriber can take it away.
 */
public final class Outlet implements AutoCloseable {
    /** The system property that says how many whole seconds to wait for a subscriber. The default is one. */
    public static final String PATIENCE_PROPERTY = "stcs.publish.patience";

    private static final long PARK_NANOS = 100_000;

    /** The media driver's directory. */
    final Path driver;

    private final Channel channel;
    private final String uri;
    private final @Nullable EmbeddedDriver embedded;
    private final long patienceNanos = TimeUnit.SECONDS.toNanos(Integer.getInteger(PATIENCE_PROPERTY, 1));
    private final long openedNanos = System.nanoTime();
    private final Upkeep upkeep;
    private volatile Connection connection;
    private volatile boolean carrying;
    private volatile boolean closing;
    private boolean patient;
    private boolean stalled;

    private record Connection(Aeron client, ExclusivePublication publication, CountersReader counters) {}

    /**
     * @param externalDriver the directory of a running media driver, or null for an embedded one
     * @param link sizes the buffers, if it is known yet
     */
    public Outlet(Channel channel, @Nullable Path externalDriver, @Nullable Link link, boolean patient)
            throws IOException {
        this.channel = channel;
        this.patient = patient;
        uri = channel.forPublishing(link);

        if (externalDriver == null) {
            embedded = new EmbeddedDriver(channel.ipc, channel.termBytes(link));
            driver = embedded.path();
        } else {
            embedded = null;
            driver = externalDriver;
        }
        try {
            connection = connect(driver, channel, uri);
        } catch (ChannelException refused) {
            CloseHelper.close(embedded);
            throw refused;
        }
        upkeep = new Upkeep(this::reconnect);
    }

    private static Connection connect(Path driver, Channel channel, String uri) throws ChannelException {
        Aeron client = Clients.connect(driver);
        try {
            return new Connection(
                    client, client.addExclusivePublication(uri, channel.streamId), client.countersReader());
        } catch (AeronException refused) {
            client.close();
            throw new ChannelException(channel, refused);
        }
    }

    /** An external driver may start again, and any driver drops a client that was suspended for long. */
    private void reconnect() {
        if (connection.client().isClosed()) {
            try {
                connection = connect(driver, channel, uri);
            } catch (ChannelException notYet) {
                // The next turn tries again.
            }
        }
    }

    /** Only one may be in use. */
    public Outbox newOutbox(Link link) {
        return new Outbox(link, this::carry);
    }

    /** Gives a subscriber that is already running the time to find a new outlet. */
    public void awaitSubscriber() {
        while (!connection.publication().isConnected() && System.nanoTime() - openedNanos < patienceNanos) {
            LockSupport.parkNanos(PARK_NANOS);
        }
    }

    private boolean carry(DirectBuffer message, int length) {
        carrying = true;
        try {
            return offer(connection.publication(), message, length);
        } finally {
            carrying = false;
        }
    }

    /** The turn of a term is tried again at once, and any other refusal only while a subscriber may make room. */
    private boolean offer(ExclusivePublication publication, DirectBuffer message, int length) {
        long startNanos = System.nanoTime();
        while (!closing) {
            long result = publication.offer(message, 0, length);
            if (result >= 0) {
                stalled = false;
                return true;
            }
            if (result != ExclusivePublication.ADMIN_ACTION) {
                if (!patient || stalled || !publication.isConnected()) {
                    return false;
                }
                stalled = System.nanoTime() - startNanos > patienceNanos;
                LockSupport.parkNanos(PARK_NANOS);
            }
        }
        return false;
    }

    /** Says that there will be no more, and gives subscribers a bounded time to take what is on its way. */
    public void finish(Outbox outbox) {
        upkeep.close();
        patient = true;
        outbox.sendEnd();
        Connection last = connection;
        if (embedded == null || !last.publication().isConnected()) {
            return;
        }
        CountersReader counters = last.counters();
        int limit = last.publication().positionLimitId();
        // The driver frees this counter once everything has been delivered.
        last.publication().close();
        long deadline = System.nanoTime() + (stalled ? 0 : 3 * patienceNanos);
        while (!last.client().isClosed()
                && counters.getCounterState(limit) == CountersReader.RECORD_ALLOCATED
                && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(PARK_NANOS);
        }
    }

    /** A run that fails gets here while its sender still runs, which must leave the buffers before they are unmapped. */
    @Override
    public void close() {
        closing = true;
        while (carrying) {
            LockSupport.parkNanos(PARK_NANOS);
        }
        upkeep.close();
        CloseHelper.closeAll(connection.client(), embedded);
    }
}
