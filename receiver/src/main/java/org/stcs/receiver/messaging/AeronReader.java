package org.stcs.receiver.messaging;

import io.aeron.Aeron;
import io.aeron.AeronCounters;
import io.aeron.Image;
import io.aeron.exceptions.AeronException;
import io.aeron.logbuffer.FragmentHandler;
import java.nio.file.Files;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.agrona.concurrent.status.CountersReader;

/** Subscribes to one Aeron channel on one media driver. One thread polls, and another may call the other methods. */
final class AeronReader implements AutoCloseable {
    /**
     * An embedded driver updates its heartbeat every millisecond, so one that is silent for this long is taken to be
     * suspended.
     */
    private static final long SILENCE_MILLIS = 300;

    private static final long PARK_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

    private final Source source;
    private final long windowBytes;
    private final Aeron client;
    private final CountersReader counters;
    private final StreamReader messages;
    private final StreamReader tallies;
    private final Map<Long, Tally> newestTallies = new HashMap<>();
    private final OverrunDetector overruns = new OverrunDetector();
    private final AtomicLong polls = new AtomicLong();
    private volatile boolean driverGone;
    private volatile boolean drained;

    private AeronReader(Source source, String uri, FragmentHandler handler, AeronErrors errors)
            throws AeronSetupException {
        this.source = source;
        AeronUri channel = source.channel();
        windowBytes = AeronUri.receiverWindowBytes(uri);
        client = Clients.connect(
                source.driver(), source.owner(), false, error -> errors.ofClient(channel, source.driver(), error));
        counters = client.countersReader();
        messages = new StreamReader(client, uri, channel.streamId, handler);
        tallies = new StreamReader(
                client, channel.forTallies(uri), channel.tallyStreamId(), (buffer, offset, length, header) -> {
                    Tally tally = Tally.read(buffer, offset, length);
                    if (tally != null) {
                        newestTallies.put(tally.publisher(), tally);
                    }
                });
        try {
            subscribe();
        } catch (AeronSetupException refused) {
            client.close();
            throw refused;
        }
    }

    static AeronReader open(Source source, FragmentHandler handler, AeronErrors errors) throws AeronSetupException {
        AeronUri channel = source.channel();
        if (!channel.ipc) {
            try {
                return new AeronReader(
                        source,
                        channel.forSubscribingWithRoom(source.owner() == Clients.Owner.EXTERNAL),
                        handler,
                        errors);
            } catch (AeronSetupException refused) {
                // A driver refuses to resize a socket that another client has opened. Any other refusal recurs below.
            }
        }
        return new AeronReader(source, channel.forSubscribing(), handler, errors);
    }

    /**
     * Subscribes, or rejoins at the publisher's current position. It waits for the answer only while the driver is
     * running.
     */
    void subscribe() throws AeronSetupException {
        try {
            while (!requestBoth() && mayAnswer()) {
                LockSupport.parkNanos(PARK_NANOS);
            }
        } catch (AeronException refused) {
            throw new AeronSetupException(source.channel(), refused);
        }
    }

    /** Requests the subscriptions to messages and to tallies, and returns whether the driver has answered both. */
    private boolean requestBoth() {
        boolean answered = tallies.subscribe();
        return messages.subscribe() && answered;
    }

    private boolean mayAnswer() {
        return !Thread.currentThread().isInterrupted()
                && (source.wasFound()
                        ? DriverDirectories.isActive(source.driver(), SILENCE_MILLIS)
                        : DriverDirectories.isActive(source.driver()));
    }

    int poll() {
        if (drained) {
            return 0;
        }
        boolean last = driverGone;
        int fragments = messages.poll();
        polls.lazySet(polls.get() + 1);
        if (last && fragments == 0) {
            drained = true;
        }
        return fragments;
    }

    /** Returns each publisher's newest tally since the last call. */
    Collection<Tally> takeTallies() {
        newestTallies.clear();
        int fragments;
        do {
            fragments = tallies.poll();
        } while (fragments > 0);
        return List.copyOf(newestTallies.values());
    }

    /** Drops the Aeron images if one has fallen too far behind its publisher to recover, and returns whether it did. */
    boolean abandonIfOverrun() {
        if (!source.channel().group || client.isClosed()) {
            return false;
        }
        boolean overrun = overruns.isOverrun(
                messages.images().stream().collect(Collectors.toMap(Image::correlationId, Image::position)),
                counters.getCounterValue(AeronCounters.SYSTEM_COUNTER_ID_FLOW_CONTROL_OVER_RUNS),
                polls.get());
        overrun |= overruns.staysAtWideGap(messages.images().stream().anyMatch(this::isAtWideGap));
        if (overrun) {
            messages.abandon();
        }
        return overrun;
    }

    /**
     * Whether the reader has reached a gap, with more than two receiver windows beyond it. Flow control keeps a
     * publisher within one window of its fastest subscriber, so that subscriber never abandons a retransmission.
     */
    private boolean isAtWideGap(Image image) {
        int highest = counters.findByTypeIdAndRegistrationId(
                AeronCounters.DRIVER_RECEIVER_HWM_TYPE_ID, image.correlationId());
        int complete = counters.findByTypeIdAndRegistrationId(
                AeronCounters.DRIVER_RECEIVER_POS_TYPE_ID, image.correlationId());
        if (highest == CountersReader.NULL_COUNTER_ID || complete == CountersReader.NULL_COUNTER_ID) {
            return false;
        }
        long gapStart = counters.getCounterValue(complete);
        return gapStart - image.position() < windowBytes
                && counters.getCounterValue(highest) - gapStart > 2 * windowBytes;
    }

    /** Whether the client has closed, or the publisher has gone and the poller has read all that it left. */
    boolean isFinished() {
        if (source.wasFound() && Files.notExists(source.driver())) {
            driverGone = true;
        }
        return drained || client.isClosed();
    }

    @Override
    public void close() {
        client.close();
    }
}
