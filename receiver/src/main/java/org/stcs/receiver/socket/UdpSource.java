package org.stcs.receiver.socket;

import java.io.Closeable;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.channels.DatagramChannel;
import java.util.concurrent.TimeUnit;
import org.agrona.concurrent.NanoClock;
import org.agrona.concurrent.SystemNanoClock;
import org.stcs.estimator.Link;
import org.stcs.receiver.SourcePort;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;
import org.stcs.receiver.jvm.AllocationMeter;
import org.stcs.receiver.jvm.Pinning;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.receiver.wire.codec.Findings;
import org.stcs.receiver.wire.codec.SlotHandler;
import org.stcs.receiver.wire.sender.AddressPattern;
import org.stcs.receiver.wire.sender.SenderFilter;

/** Reads datagrams from one socket into a pipeline. It never waits for the pipeline. */
public final class UdpSource implements Closeable {
    /**
     * After a stop, the socket is drained. If it never empties, draining ends once this time has passed and a whole
     * buffer has been read.
     */
    private static final long DRAIN_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private static final long WARNING_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final DatagramChannel channel;
    private final DatagramReader reader;
    private final Link link;
    private final WireSettings wire;
    private final AddressPattern wanted;
    private final SocketWait socketWait;
    private final AllocationMeter allocation = new AllocationMeter();
    private volatile boolean stopping;
    private volatile Findings findings = new Findings(new Counters());
    private long firstArrivalNanos = -1;
    private long lastArrivalNanos = -1;
    private long slots;
    private long firstExcludedNanos = -1;
    private boolean warned;
    private boolean fellIdle;

    /** When a run ended, on the clock of arrival times, and whether the idle timeout ended it. */
    public record Ending(long nanos, boolean idle) {}

    private UdpSource(DatagramChannel channel, Link link, WireSettings wire, AddressPattern wanted) throws IOException {
        this.channel = channel;
        this.link = link;
        this.wire = wire;
        this.wanted = wanted;
        socketWait = new SocketWait(channel.getOption(StandardSocketOptions.SO_RCVBUF));
        reader = new DatagramReader(channel);
    }

    /** Opens a channel of the address's own family, because the default channel would bind 0.0.0.0 on IPv6 as well. */
    public static DatagramChannel channelFor(InetSocketAddress address) throws IOException {
        return DatagramChannel.open(
                address.getAddress() instanceof Inet6Address
                        ? StandardProtocolFamily.INET6
                        : StandardProtocolFamily.INET);
    }

    /** Datagrams of sources that are not {@code wanted} are only counted. */
    public static UdpSource bind(
            InetSocketAddress address, int bufferBytes, Link link, WireSettings wire, AddressPattern wanted)
            throws IOException {
        DatagramChannel channel = channelFor(address);
        try {
            return new UdpSource(
                    channel.setOption(StandardSocketOptions.SO_RCVBUF, bufferBytes)
                            .bind(address),
                    link,
                    wire,
                    wanted);
        } catch (IOException refused) {
            channel.close();
            throw refused;
        }
    }

    public InetSocketAddress address() throws IOException {
        return (InetSocketAddress) channel.getLocalAddress();
    }

    /** The receive buffer's size as granted by the kernel, which may be less than was requested. */
    public int bufferBytes() throws IOException {
        return channel.getOption(StandardSocketOptions.SO_RCVBUF);
    }

    /** Reads until {@link #stop}, or until {@code idleNanos} pass without a datagram after the first. */
    public Ending run(SourcePort port, DatagramTap tap, long idleNanos) throws IOException, InterruptedException {
        return run(port, tap, idleNanos, SystemNanoClock.INSTANCE);
    }

    Ending run(SourcePort port, DatagramTap tap, long idleNanos, NanoClock clock)
            throws IOException, InterruptedException {
        findings = new Findings(port.counters());
        SenderFilter decoder = wire.senderFilter(link, port.rules(), feeding(port), findings);
        try (Pinning ignored = port.pinSource()) {
            long endNanos = read(decoder, port, tap, idleNanos, clock);
            decoder.finish();
            return new Ending(endNanos, fellIdle);
        }
    }

    /**
     * Returns the time at which the run ended. Returning an {@link Ending} would make the JIT compiler load that class
     * during the run.
     */
    private long read(SenderFilter decoder, SourcePort port, DatagramTap tap, long idleNanos, NanoClock clock)
            throws IOException, InterruptedException {
        boolean spins = port.sourceSpins();
        long startNanos = clock.nanoTime();
        long drainedNanos = 0;
        long drainedBytes = 0;
        long now = 0;
        while (drainedNanos < DRAIN_NANOS || drainedBytes < socketWait.capacityBytes) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            boolean stopped = stopping;

            int length = reader.read();
            long before = now;
            // If the socket was empty, keep the time from before the read, since the process may be paused right after
            // it. Assembly tells datagrams apart by arrival time, so times must increase even with a coarse clock.
            now = length < 0 ? now + 1 : Math.max(clock.nanoTime() - startNanos, now + 1);
            if (stopped) {
                drainedNanos += now - before;
                drainedBytes += length + SocketWait.OVERHEAD_BYTES;
            }
            if (length >= 0) {
                take(now, length, decoder, port, tap);
            } else if (stopped) {
                break;
            } else if (lastArrivalNanos >= 0 && now - lastArrivalNanos >= idleNanos) {
                fellIdle = true;
                return now;
            } else {
                socketWait.foundEmpty(now);
                port.waited(0);
                decoder.advanceTo(now);
                port.silentUntil(now);
                awaitDatagram(spins);
                now = Math.max(clock.nanoTime() - startNanos, now);
            }
        }
        return now;
    }

    private void awaitDatagram(boolean spins) throws IOException {
        if (spins) {
            Thread.onSpinWait();
        } else {
            reader.await();
        }
    }

    private void take(long arrivalNanos, int length, SenderFilter decoder, SourcePort port, DatagramTap tap) {
        port.waited(socketWait.read(arrivalNanos, length));
        if (!wanted.matches(reader.source)) {
            port.counters().add(Counter.DATAGRAMS_EXCLUDED, 1);
            warnIfOnlyOthersSend(arrivalNanos);
            return;
        }
        firstArrivalNanos = firstArrivalNanos < 0 ? arrivalNanos : firstArrivalNanos;
        lastArrivalNanos = arrivalNanos;
        decoder.accept(arrivalNanos, reader.source, reader.datagram, length);
        tap.onDatagram(arrivalNanos, reader.source, reader.datagram, length);
        port.counters().add(Counter.DATAGRAMS, 1);
    }

    /** A mistyped address would otherwise look like a silent radio. */
    private void warnIfOnlyOthersSend(long nanos) {
        firstExcludedNanos = firstExcludedNanos < 0 ? nanos : firstExcludedNanos;
        if (!warned && firstArrivalNanos < 0 && nanos - firstExcludedNanos >= WARNING_NANOS) {
            warned = true;
            findings.warn("datagrams came from " + reader.source + " for a second, and none from --source " + wanted);
        }
    }

    private SlotHandler feeding(SourcePort port) {
        return (stream, slot, arrivalNanos, samples, offset) -> {
            try {
                port.put(stream, slot, arrivalNanos, samples, offset);
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
            }
            if (++slots % link.trainingLength() == 0) {
                allocation.sample();
            }
        };
    }

    /** Makes {@link #run} read what is waiting and return. Any thread may call it. */
    public void stop() {
        stopping = true;
    }

    /** The findings of the run so far. Any thread may call this. */
    public Findings findings() {
        return findings;
    }

    /** The time from the first datagram to the last. */
    public double activeSeconds() {
        return (lastArrivalNanos - firstArrivalNanos) / 1e9;
    }

    /** The mean allocation on the reading thread, counted from the end of the first block. */
    public double allocatedBytesPerBlock() {
        return allocation.bytesPerInterval();
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            reader.close();
        }
    }
}
