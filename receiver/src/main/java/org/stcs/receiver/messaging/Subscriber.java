package org.stcs.receiver.messaging;

import io.aeron.logbuffer.Header;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.LangUtil;
import org.jspecify.annotations.Nullable;

/**
 * Reads any number of Aeron channels into one {@link MessageAssembler}. Over UDP it has a media driver of its own. On
 * {@code aeron:ipc} it joins the driver of each of this user's publishers, whenever they start. Tallies are read on
 * another thread, so that a slow handler does not delay them.
 */
public final class Subscriber implements AutoCloseable {
    /** Publishers choose the term length, so this is a guess at what a few of them need. */
    private static final long EXPECTED_TERM_BYTES = 64 << 20;

    /** How often lost connections are looked at, and new publishers looked for. */
    private static final int MAINTENANCE_MILLIS = 50;

    private final List<AeronUri> channels;
    private final MessageAssembler assembler;
    private final @Nullable Path externalDriver;
    private final @Nullable EmbeddedDriver embedded;
    private final AeronErrors errors = new AeronErrors();
    private final Tallies tallies = new Tallies();
    private final Map<Source, AeronReader> bySource = new HashMap<>();
    private final long listeningNanos;
    private final PeriodicTask periodic;
    private volatile AeronReader[] aeronReaders = {};
    private volatile boolean stopping;
    private volatile @Nullable Consumer<String> onWarning;
    private @Nullable Throwable failure;

    /** {@code externalDriver} is the directory of a running media driver, or null for embedded ones. */
    public Subscriber(List<AeronUri> channels, @Nullable Path externalDriver, MessageAssembler assembler)
            throws IOException {
        this.channels = channels;
        this.externalDriver = externalDriver;
        this.assembler = assembler;
        MessageWarmUp.runOnce();
        embedded = externalDriver == null && !channels.stream().allMatch(channel -> channel.ipc)
                ? new EmbeddedDriver(false, false, EXPECTED_TERM_BYTES, errors)
                : null;
        AeronSetupException refused = connect();
        if (refused != null) {
            disconnect();
            throw refused;
        }
        listeningNanos = System.nanoTime();
        periodic = new PeriodicTask(MAINTENANCE_MILLIS, this::maintainConnections);
    }

    private List<Source> sourcesOf(AeronUri channel) {
        if (externalDriver != null) {
            return List.of(new Source(channel, externalDriver, Clients.Owner.EXTERNAL));
        }
        if (embedded != null && !channel.ipc) {
            return List.of(new Source(channel, embedded.path(), Clients.Owner.THIS_PROCESS));
        }
        return DriverDirectories.publishing().stream()
                .map(driver -> new Source(channel, driver, Clients.Owner.A_PUBLISHER))
                .toList();
    }

    /**
     * Connects to every new source, and returns the first refusal by a channel or driver that the user named. A driver
     * that was only discovered may be dead, so its refusal is not returned.
     */
    private @Nullable AeronSetupException connect() {
        AeronSetupException first = null;
        for (AeronUri channel : channels) {
            for (Source source : sourcesOf(channel)) {
                boolean found = source.wasFound();
                if (bySource.containsKey(source) || (found && !DriverDirectories.isActive(source.driver()))) {
                    continue;
                }
                try {
                    bySource.put(source, AeronReader.open(source, this::onMessage, errors));
                } catch (AeronSetupException refused) {
                    if (!found) {
                        first = first == null ? refused : first;
                    } else if (!Thread.currentThread().isInterrupted() && DriverDirectories.isActive(source.driver())) {
                        errors.unreadable(refused.line());
                    }
                }
            }
        }
        aeronReaders = bySource.values().toArray(AeronReader[]::new);
        return first;
    }

    private void maintainConnections() {
        for (Iterator<AeronReader> each = bySource.values().iterator(); each.hasNext(); ) {
            AeronReader aeronReader = each.next();
            boolean finished = aeronReader.isFinished();
            takeTallies(aeronReader);
            if (finished) {
                each.remove();
                aeronReader.close();
            } else {
                rejoin(aeronReader);
            }
        }
        AeronSetupException refused = connect();
        if (refused != null) {
            errors.warn(refused.line());
        }
        reportWarnings();
    }

    private void takeTallies(AeronReader aeronReader) {
        aeronReader.takeTallies().forEach(tally -> tallies.add(tally, System.nanoTime() - listeningNanos));
    }

    private void rejoin(AeronReader aeronReader) {
        if (aeronReader.abandonIfOverrun() && embedded != null) {
            embedded.freeImagesSooner();
        }
        try {
            aeronReader.subscribe();
        } catch (AeronSetupException refused) {
            errors.warn(refused.line());
        }
    }

    private void reportWarnings() {
        Consumer<String> listener = onWarning;
        if (listener != null) {
            errors.take().forEach(listener);
        }
    }

    /**
     * Sets a listener that receives, on another thread, each kind of error that Aeron reports, such as why a publisher
     * was refused.
     */
    public void onWarning(Consumer<String> listener) {
        onWarning = listener;
    }

    /** Throws if there was a publisher that could not be read at all. */
    public void checkReadable() throws IOException {
        String why = errors.firstUnreadable();
        if (why != null) {
            throw new IOException(why);
        }
    }

    // Keep the exception for poll(), because Aeron would pass it to its error handler and carry on.
    private void onMessage(DirectBuffer buffer, int offset, int length, Header header) {
        try {
            if (failure == null) {
                assembler.accept(buffer, offset, length);
            }
        } catch (Throwable thrown) {
            failure = thrown;
        }
    }

    /**
     * Passes the waiting messages to the assembler, and returns the number of fragments. Rethrows what the assembler's
     * handler threw.
     */
    public int poll() throws IOException {
        int fragments = 0;
        for (AeronReader aeronReader : aeronReaders) {
            fragments += aeronReader.poll();
        }
        if (failure instanceof IOException unwritable) {
            throw unwritable;
        }
        if (failure != null) {
            LangUtil.rethrowUnchecked(failure);
        }
        return fragments;
    }

    /**
     * Polls until {@link #stop}, or until {@code idleNanos} pass in which nothing is published, once something has
     * been. It also ends if a publisher cannot be read and nothing has come from another.
     */
    public void run(long idleNanos) throws IOException, InterruptedException {
        PeriodicPolling idle = new PeriodicPolling();
        WaitTimer silence = new WaitTimer(System::nanoTime);
        long advances = 0;
        while (!stopping && (assembler.counts.messages > 0 || errors.firstUnreadable() == null)) {
            int fragments = poll();
            long newest = tallies.advances();
            if (fragments > 0 || newest != advances || assembler.counts.messages + newest == 0) {
                advances = newest;
                silence.restart();
            } else if (silence.waitedNanos() >= idleNanos) {
                return;
            }
            idle.idle(fragments);
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
        }
    }

    /** Makes {@link #run} return. Any thread may call this. */
    public void stop() {
        stopping = true;
    }

    private void disconnect() {
        try (embedded) {
            CloseHelper.closeAll(bySource.values());
        }
    }

    /** Also completes the assembler's counts. */
    @Override
    public void close() {
        periodic.close();
        bySource.values().forEach(this::takeTallies);
        assembler.settle(tallies, errors.firstUnreadable() == null);
        reportWarnings();
        disconnect();
        DriverDirectories.sweep();
    }
}
