package org.stcs.receiver.messaging;

import io.aeron.logbuffer.Header;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.LangUtil;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/**
 * Reads any number of channels into one inbox. Over UDP it has a driver of its own. On {@code aeron:ipc} it joins the
 * driver of each of this user's publishers, whenever they start.
 */
public final class Subscriber implements AutoCloseable {
    /** Publishers choose the term length, so this is a guess at what a few of them need. */
    private static final long EXPECTED_TERM_BYTES = 64 << 20;

    private static final long LONGEST_PARK_NANOS = 50_000;

    private final List<Channel> channels;
    private final Inbox inbox;
    private final @Nullable Path externalDriver;
    private final @Nullable EmbeddedDriver embedded;
    private final Map<Source, Inlet> bySource = new HashMap<>();
    private final Upkeep upkeep;
    private volatile Inlet[] inlets = {};
    private volatile boolean stopping;
    private volatile @Nullable Consumer<String> onDriverError;
    private @Nullable Throwable failure;

    private record Source(Channel channel, Path driver) {}

    /** {@code externalDriver} is the directory of a running media driver, or null for embedded ones. */
    public Subscriber(List<Channel> channels, @Nullable Path externalDriver, Inbox inbox) throws IOException {
        this.channels = channels;
        this.externalDriver = externalDriver;
        this.inbox = inbox;
        embedded = externalDriver == null && !channels.stream().allMatch(channel -> channel.ipc)
                ? new EmbeddedDriver(false, EXPECTED_TERM_BYTES)
                : null;
        ChannelException refused = connect();
        if (refused != null) {
            disconnect();
            throw refused;
        }
        upkeep = new Upkeep(this::keepUp);
    }

    private List<Path> driversOf(Channel channel) {
        if (externalDriver != null) {
            return List.of(externalDriver);
        }
        return channel.ipc || embedded == null ? DriverDirectories.publishing() : List.of(embedded.path());
    }

    /** Returns the first refusal by a channel or driver that the user named. One that was only found may be dead. */
    private @Nullable ChannelException connect() {
        ChannelException first = null;
        bySource.values().removeIf(Inlet::isClosed);
        for (Channel channel : channels) {
            for (Path driver : driversOf(channel)) {
                Source source = new Source(channel, driver);
                try {
                    if (!bySource.containsKey(source)) {
                        bySource.put(source, new Inlet(channel, driver, this::onMessage));
                    }
                } catch (ChannelException refused) {
                    if (first == null && (externalDriver != null || !channel.ipc)) {
                        first = refused;
                    }
                }
            }
        }
        inlets = bySource.values().toArray(Inlet[]::new);
        return first;
    }

    private void keepUp() {
        connect();
        bySource.values().forEach(Inlet::rejoin);
        Consumer<String> listener = onDriverError;
        String error = embedded == null ? null : embedded.firstError();
        if (listener != null && error != null) {
            onDriverError = null;
            listener.accept(error);
        }
    }

    /** Tells, once and on another thread, why the embedded driver turned a publisher away or otherwise failed. */
    public void onDriverError(Consumer<String> listener) {
        onDriverError = listener;
    }

    // Aeron would hand an exception to its error handler and carry on.
    private void onMessage(DirectBuffer buffer, int offset, int length, Header header) {
        try {
            if (failure == null && offset + (long) length <= buffer.capacity() && length >= 0) {
                inbox.accept(buffer, offset, length);
            }
        } catch (Throwable thrown) {
            failure = thrown;
        }
    }

    /** Hands the inbox what has come, and returns how much that was. Throws what the inbox's handler threw. */
    public int poll() throws IOException {
        int fragments = 0;
        for (Inlet inlet : inlets) {
            fragments += inlet.poll();
        }
        if (failure instanceof IOException unwritable) {
            throw unwritable;
        }
        if (failure != null) {
            LangUtil.rethrowUnchecked(failure);
        }
        return fragments;
    }

    /** Polls until {@link #stop}, or until {@code idleNanos} pass without a message after the first. */
    public void run(long idleNanos) throws IOException, InterruptedException {
        IdleStrategy idle = new BackoffIdleStrategy(0, 0, LONGEST_PARK_NANOS / 4, LONGEST_PARK_NANOS);
        long silentNanos = 0;
        while (!stopping && (inbox.counts.messages == 0 || silentNanos < idleNanos)) {
            int fragments = poll();
            long beforeNanos = System.nanoTime();
            idle.idle(fragments);
            // Time spent suspended is not silence.
            silentNanos = fragments > 0
                    ? 0
                    : silentNanos + Math.min(System.nanoTime() - beforeNanos, 1000 * LONGEST_PARK_NANOS);
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
        }
    }

    /** Any thread may call it. */
    public void stop() {
        stopping = true;
    }

    private void disconnect() {
        try (embedded) {
            CloseHelper.closeAll(bySource.values());
        }
    }

    @Override
    public void close() {
        upkeep.close();
        disconnect();
        DriverDirectories.sweep();
    }
}
