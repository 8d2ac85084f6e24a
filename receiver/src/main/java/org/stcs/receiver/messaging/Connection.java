package org.stcs.receiver.messaging;

import io.aeron.Aeron;
import io.aeron.AeronCounters;
import io.aeron.ExclusivePublication;
import io.aeron.Publication;
import io.aeron.driver.status.StreamCounter;
import io.aeron.exceptions.AeronException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.status.CountersReader;
import org.jspecify.annotations.Nullable;

/** A publisher's client of a media driver, with one publication for messages and one for tallies. */
final class Connection implements AutoCloseable {
    private final Aeron client;
    private final CountersReader counters;
    private final ExclusivePublication messages;
    private final ExclusivePublication tallies;
    private final int deliveredCounterType;

    Connection(
            AeronUri channel,
            String uri,
            Path driver,
            @Nullable EmbeddedDriver embedded,
            boolean preTouch,
            AeronErrors errors)
            throws AeronSetupException {
        deliveredCounterType = channel.ipc
                ? AeronCounters.DRIVER_SUBSCRIBER_POSITION_TYPE_ID
                : AeronCounters.DRIVER_SENDER_POSITION_TYPE_ID;
        Clients.Owner owner = embedded == null ? Clients.Owner.EXTERNAL : Clients.Owner.THIS_PROCESS;
        client = Clients.connect(driver, owner, preTouch, error -> errors.ofClient(channel, driver, error));
        try {
            counters = client.countersReader();
            messages = client.addExclusivePublication(uri, channel.streamId);
            Supplier<ExclusivePublication> add =
                    () -> client.addExclusivePublication(channel.forTallies(uri), channel.tallyStreamId());
            tallies = embedded == null ? add.get() : embedded.addOutlastingSuspension(add);
        } catch (AeronException refused) {
            client.close();
            throw new AeronSetupException(channel, refused);
        }
    }

    /**
     * Returns the result of Aeron's offer, or CLOSED if the driver has dropped this client. A client that was suspended
     * can write before it learns of that.
     */
    long offer(DirectBuffer message, int length) {
        long result = messages.offer(message, 0, length);
        return result >= 0 && !driverHoldsMessages() ? Publication.CLOSED : result;
    }

    /** A tally that cannot be sent is dropped, since the next one supersedes it. */
    void offer(Tally tally) {
        UnsafeBuffer bytes = new UnsafeBuffer(tally.bytes());
        long result;
        do {
            result = tallies.offer(bytes);
        } while (result == Publication.ADMIN_ACTION);
    }

    boolean hasSubscriber() {
        return messages.isConnected();
    }

    /** Closes the message publication. The driver still delivers what it holds. */
    void endMessages() {
        messages.close();
    }

    /** After {@link #endMessages}, the driver frees the publication's counters once everything has been delivered. */
    boolean driverHoldsMessages() {
        int limit = messages.positionLimitId();
        return !client.isClosed()
                && counters.getCounterState(limit) == CountersReader.RECORD_ALLOCATED
                && counters.getCounterRegistrationId(limit) == messages.registrationId();
    }

    /** Whether the driver has tallies left to send over UDP. */
    boolean hasUnsentTallies() {
        return tallies.isConnected() && delivered(tallies) < tallies.position();
    }

    /**
     * A value that changes whenever a subscriber takes a message. The publication's limit is too coarse for that: it
     * moves in steps of an eighth of its window.
     */
    long progress() {
        return delivered(messages);
    }

    /** The sum of the subscribers' positions in shared memory, or the sender's position over UDP. */
    private long delivered(Publication publication) {
        DirectBuffer keys = counters.metaDataBuffer();
        long sum = 0;
        for (int id = 0; !client.isClosed() && id <= counters.maxCounterId(); id++) {
            int state = counters.getCounterState(id);
            if (state == CountersReader.RECORD_UNUSED) {
                break;
            }
            int key = CountersReader.metaDataOffset(id) + CountersReader.KEY_OFFSET;
            if (state == CountersReader.RECORD_ALLOCATED
                    && counters.getCounterTypeId(id) == deliveredCounterType
                    && keys.getInt(key + StreamCounter.SESSION_ID_OFFSET) == publication.sessionId()
                    && keys.getInt(key + StreamCounter.STREAM_ID_OFFSET) == publication.streamId()) {
                sum += counters.getCounterValue(id);
            }
        }
        return sum;
    }

    boolean isClosed() {
        return client.isClosed();
    }

    @Override
    public void close() {
        client.close();
    }
}
